executor: slurm
jobs: 200
latency-wait: 30
default-resources: {mem_mb: 500, runtime: 5m}
set-resources:
  derive: {mem_mb: 500, runtime: 10m}
  check_claims: {mem_mb: 1000, runtime: 60m}
  property_test: {mem_mb: 500, runtime: 10m}
  report: {mem_mb: 300, runtime: 5m}
