paper:
  title: Global results for an epidemic model with vaccination that exhibits backward bifurcation
  authors: [J. Arino, C. C. McCluskey, P. van den Driessche]
  year: 2003
  venue: SIAM Journal on Applied Mathematics 64(1), 260-276
  doi: 10.1137/S0036139902413829
transcription: Model-made from the PDF/LaTeX source; the key is from tests/papers/published/keys_arino_2003.py.
model:
  title: SIRS with an imperfect vaccine, in proportions (2.2)
  equations:
    S: (1 - alpha)*d - d*S - beta*S*I - phi*S + theta*(1 - S - I - R) + nu*R
    I: beta*S*I + sigma*beta*(1 - S - I - R)*I - (d + gamma)*I
    R: gamma*I - (d + nu)*R
  define:
    V: 1 - (S + I + R)
  infected: [I]
  parameters: &parameters  # Table 3.1, per day; it gives only ranges for phi and sigma
    beta: 0.4
    gamma: 1/21
    d: 1/(75*365)
    nu: 1/31
    alpha: {value: 0.9, range: [0, 1]}
    phi:
    sigma: {range: [0, 1]}
    theta: 1/(5*365)
define:  # the paper's R0 is R_basic here, and its R_vac is R0
  R_basic: beta/(d + gamma)
  A: -sigma*beta^2*(d + nu + gamma)/(d + nu)
  B: sigma*beta^2 - beta*(d + theta + sigma*(d + gamma + phi)) - beta*gamma*(d + theta + sigma*phi)/(d + nu)
  C: (d + theta + sigma*phi - d*alpha*(1 - sigma))*beta - (d + gamma)*(d + theta + phi)
claims:
  constant_total:  # holds
    {kind: relation, where: system (2.1), printed: ddt(N) = 0,
     model: &counts {
       title: "SIRS with an imperfect vaccine, in numbers (2.1)",
       equations: {
         S: (1 - alpha)*d*N - d*S - beta*S*I/N - phi*S + theta*V + nu*R,
         I: beta*S*I/N + sigma*beta*V*I/N - (d + gamma)*I,
         R: gamma*I - (d + nu)*R,
         V: alpha*d*N + phi*S - (d + theta)*V - sigma*beta*V*I/N},
       define: {N: S + I + R + V}, infected: [I], parameters: *parameters}}
  well_posed:  # holds
    {kind: positivity, where: after system (2.1), model: *counts}
  disease_free_3_1:  # holds
    {kind: equilibrium, where: eq. (3.1), at: disease_free,
     printed: {S: (theta + d*(1 - alpha))/(d + theta + phi), I: 0, R: 0}}
  r_vac_3_2:  # holds
    {kind: r0, where: eq. (3.2), printed: R_basic*(d + theta + sigma*phi - d*alpha*(1 - sigma))/(d + theta + phi)}
  r_vac_bounds:  # holds
    {kind: relation, where: p. 265, printed: R_basic*(d*(1 - alpha) + theta)/(d + theta + phi) < R0 < R_basic}
  quadratic:  # holds
    {kind: relation, where: p. 262, at: endemic, printed: A*I^2 + B*I + C = 0}
  endemic_point:  # holds
    {kind: equilibrium, where: p. 262, at: endemic,
     printed: {S: ((1 - alpha)*d + (nu - theta)*gamma*I/(d + nu) + (1 - I)*theta)/(d + beta*I + phi + theta),
               R: gamma*I/(d + nu)}}
  bistability_region:  # holds
    {kind: existence, where: p. 264, when: [B > 0, C < 0, B^2 - 4*A*C > 0], printed: 2}
  proposition_3_1_unique:  # holds
    {kind: existence, where: Proposition 3.1, when: R0 > 1, printed: unique}
  forward_example:  # holds
    {kind: bifurcation, where: Fig. 3.1(c), example: true, with: {phi: 0.2, sigma: 0.1167}, printed: forward,
     note: The figure varies sigma; this value is computed from R_vac = 1.}
  backward_example:  # holds
    {kind: bifurcation, where: Fig. 3.1(d), example: true, with: {phi: 0.05, sigma: 0.1094}, printed: backward,
     note: The figure varies sigma; this value is computed from R_vac = 1.}
  theorem_3_2_global:  # holds
    {kind: stability, where: Theorem 3.2, at: disease_free, scope: global, when: [R_basic < 1, S + I + R <= 1],
     printed: stable}
  theorem_3_2_lyapunov:  # holds
    {kind: lyapunov, where: proof of Theorem 3.2, at: disease_free, when: [R_basic < 1, S + I + R <= 1], printed: I}
  theorem_3_2_local:  # holds
    {kind: stability, where: Theorem 3.2, at: disease_free, when: R0 < 1, printed: stable}
  theorem_3_2_lower:  # holds
    {kind: stability, where: Theorem 3.2, at: endemic, when: [B > 0, C < 0, 2*A*I + B > 0], printed: unstable,
     note: The conditions select the smaller of two positive roots of the quadratic.}
  theorem_3_2_upper:  # holds
    {kind: stability, where: Theorem 3.2, at: endemic, when: [theta <= nu, 2*A*I + B < 0], printed: stable,
     note: The second condition selects the larger root of the quadratic.}
  jacobian_endemic:  # holds
    {kind: matrix, where: proof of Theorem 3.2, of: jacobian, at: endemic,
     printed: [[-d - beta*I - phi - theta, -beta*S - theta, nu - theta],
               [(1 - sigma)*beta*I, -sigma*beta*I, -sigma*beta*I],
               [0, gamma, -(d + nu)]]}
  remark_3_3:  # holds
    {kind: existence, where: Remark 3.3, when: [theta >= nu, R0 <= 1], printed: none}
  phi_bound:  # holds
    {kind: value, where: p. 269, example: true, with: {theta: 1/365, nu: 1/14}, of: 2*gamma - d - theta - nu,
     printed: 0.021, says: The least phi that meets (5.4) in Fig. 5.1.}
  corollary_5_4:  # holds
    {kind: stability, where: Corollary 5.4(ii), at: endemic, scope: global, printed: stable,
     when: [R0 > 1, theta < d + 2*nu, 2*gamma < d + phi + theta + nu, gamma < d + phi + nu, S + I + R <= 1]}
  r_vac_3_2_planted:  # refuted
    {kind: r0, where: eq. (3.2), printed: R_basic*(d + theta + sigma*phi - d*alpha)/(d + theta + phi),
     note: A planted error; the paper does not print this.}
  bistability_region_planted:  # refuted
    {kind: existence, where: p. 264, when: [B > 0, C < 0], printed: 2,
     note: A planted error; the paper does not print this.}
  backward_example_planted:  # refuted
    {kind: bifurcation, where: Fig. 3.1(d), example: true, with: {phi: 0.05, sigma: 0.1094}, printed: forward,
     note: A planted error; the paper does not print this.}
  theorem_3_2_global_planted:  # refuted
    {kind: stability, where: Theorem 3.2, at: disease_free, scope: global, when: [R0 < 1, S + I + R <= 1],
     printed: stable, note: A planted error; the paper does not print this.}
  jacobian_endemic_planted:  # refuted
    {kind: matrix, where: proof of Theorem 3.2, of: jacobian, at: endemic,
     printed: [[-d - beta*I - phi - theta, -beta*S - theta, nu - theta],
               [beta*I, -sigma*beta*I, -sigma*beta*I],
               [0, gamma, -(d + nu)]],
     note: A planted error; the paper does not print this.}
