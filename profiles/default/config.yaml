cores: all
# One paper's failure leaves the others' reports standing.
keep-going: true
rerun-incomplete: true
scheduler: greedy
