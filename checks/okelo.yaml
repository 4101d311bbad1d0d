paper: {title: Stability analysis of COVID-19 Model under certain constraints, authors: [N. B. Okelo]}
transcription: >-
  This transcription was made by a language model from OCR text, and was not checked against the
  PDF. Compare a discrepancy with the published paper before relying on it.
model: okelo
amended: [okelo_amended]
define:
  k: mu_H + d_H + beta_H + z_H + epsilon
  S_0: Lambda_H/(mu_H + gamma_H)
claims:
  positivity: {kind: positivity, where: eq. (7)}
  boundedness:
    kind: bounded
    where: Theorem 2.2
    when: [q_1 > q_2, epsilon >= 1]
    note: The theorem's region is printed as a range of epsilon alone, so it is read as all non-negative states.
  partials_f1:
    kind: relation
    where: proof of Theorem 2.2
    step_of: boundedness
    printed: abs(diff(ddt(S_H), S_H)) = abs(-(mu_H + gamma_H))
  partials_f1_zero:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(S_H), I_H)) + abs(diff(ddt(S_H), R_H)) + abs(diff(ddt(S_H), P_H)) + abs(diff(ddt(S_H), C_V)) = 0
  partials_f2:
    {kind: relation, where: proof of Theorem 2.2, printed: "abs(diff(ddt(I_H), I_H)) = abs(-k)"}
  partials_f2_zero:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(I_H), S_H)) + abs(diff(ddt(I_H), R_H)) + abs(diff(ddt(I_H), P_H)) + abs(diff(ddt(I_H), C_V)) = 0
  partials_f3:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(R_H), R_H)) = abs(beta_H + z_H - mu_H - rho_H)
  partials_f3_zero:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(R_H), S_H)) + abs(diff(ddt(R_H), I_H)) + abs(diff(ddt(R_H), P_H)) + abs(diff(ddt(R_H), C_V)) = 0
  partials_f4:
    {kind: relation, where: proof of Theorem 2.2, printed: "abs(diff(ddt(P_H), P_H)) = abs(-mu_H)"}
  partials_f4_zero:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(P_H), S_H)) + abs(diff(ddt(P_H), I_H)) + abs(diff(ddt(P_H), R_H)) + abs(diff(ddt(P_H), C_V)) = 0
  partials_f5:
    {kind: relation, where: proof of Theorem 2.2, printed: "abs(diff(ddt(C_V), C_V)) = abs(-phi)"}
  partials_f5_zero:
    kind: relation
    where: proof of Theorem 2.2
    printed: abs(diff(ddt(C_V), S_H)) + abs(diff(ddt(C_V), I_H)) + abs(diff(ddt(C_V), R_H)) + abs(diff(ddt(C_V), P_H)) = 0
  disease_free_15:
    kind: equilibrium
    where: eq. (15)
    at: disease_free
    printed:
      {S_H: Lambda_H/(mu_H + gamma_H), I_H: 0, R_H: 0, P_H: gamma_H*Lambda_H/(mu_H*(mu_H + gamma_H)), C_V: 0}
  uninfected_rate_g1:
    kind: relation
    where: before eq. (16)
    note: The sign of rho_H*R_H differs from eq. (2), which may be the scan's fault.
    printed: ddt(S_H) = Lambda_H - rho_H*R_H - (mu_H + gamma_H + q_1*C_V/(C_V + K) + q_2*I_H)*S_H
    readings:
      - ddt(S_H) = Lambda_H + rho_H*R_H - (mu_H + gamma_H + q_1*C_V/(C_V + K) + q_2*I_H)*S_H
  uninfected_rate_g2:
    {kind: relation, where: before eq. (16), printed: ddt(R_H) = (beta_H + z_H)*R_H - (mu_H + rho_H)*R_H}
  uninfected_rate_g3: {kind: relation, where: before eq. (16), printed: ddt(P_H) = gamma_H*S_H - mu_H*P_H}
  infected_rate_split:
    {kind: relation, where: before eq. (16), printed: ddt(I_H) = (q_1*C_V/(C_V + K) + q_2*I_H)*S_H - k*I_H}
  f_16:
    {kind: matrix, where: eq. (16), of: F, printed: [[q_2*S_H, q_1*K*S_H/(C_V + K)^2], [0, 0]]}
  v_17:
    kind: matrix
    where: eq. (17)
    of: V
    note: The scan may have dropped a minus sign from entry 2,1.
    printed: [[k, 0], [epsilon, phi + eta]]
    readings: [[[k, 0], [-epsilon, phi + eta]]]
  v_inverse:
    {kind: matrix, where: after eq. (17), of: V_inverse, printed: [[1/k, 0], [epsilon/k, 1/(phi + eta)]]}
  r0_18: {kind: r0, where: eq. (18), printed: q_1*K*S_H/((C_V + K)^2*(phi + eta))}
  theorem_3_1:
    {kind: stability, where: Theorem 3.1, at: disease_free, when: R0 < 1, printed: stable}
  theorem_3_1_unstable:
    {kind: stability, where: Theorem 3.1, at: disease_free, when: R0 > 1, printed: unstable}
  listed_partials:
    kind: matrix
    where: proof of Theorem 3.1
    step_of: theorem_3_1
    of: jacobian
    at: disease_free
    note: Entries that are not listed are read as 0. The scan may have dropped a minus sign from 1,5.
    printed:
      - [-(mu_H + gamma_H), -q_2*S_H, rho_H, 0, q_1*K*S_H/(C_V + K)^2]
      - &row_2 [q_1*C_V/(C_V + K) + q_2*I_H, q_2*S_H - k, 0, 0, q_1*K*S_H/(C_V + K)^2]
      - &row_3 [0, 0, beta_H + z_H - mu_H - rho_H, 0, 0]
      - &row_4 [gamma_H, 0, 0, -mu_H, 0]
      - &row_5 [0, epsilon, 0, 0, -(phi + eta)]
    readings:
      - [[-(mu_H + gamma_H), -q_2*S_H, rho_H, 0, -q_1*K*S_H/(C_V + K)^2], *row_2, *row_3, *row_4, *row_5]
  jacobian:
    kind: matrix
    where: proof of Theorem 3.1
    step_of: theorem_3_1
    of: jacobian
    at: disease_free
    note: Entry 4,1 is scanned as mu_H, and is also read as gamma_H.
    printed:
      - &top [-(mu_H + gamma_H), -q_2*Lambda_H/(mu_H + gamma_H), rho_H, 0, 0]
      - &second [0, q_2*Lambda_H/(mu_H + gamma_H) - k, 0, 0, 0]
      - *row_3
      - [mu_H, 0, 0, -mu_H, 0]
      - *row_5
    readings: [[*top, *second, *row_3, *row_4, *row_5]]
  characteristic_determinant:
    kind: polynomial
    where: proof of Theorem 3.1
    at: disease_free
    variable: lambda
    illegible: The scanned determinant has four rows for five states, and its columns are shifted.
  eigenvalues:
    kind: eigenvalues
    where: before eq. (19)
    step_of: theorem_3_1
    at: disease_free
    note: The third has no minus sign in the scan; both signs are tried.
    printed: [-(mu_H + gamma_H), -mu_H, phi + eta, beta_H + z_H - mu_H - rho_H]
    readings: [[-(mu_H + gamma_H), -mu_H, -(phi + eta), beta_H + z_H - mu_H - rho_H]]
  inequality_19: {kind: relation, where: eq. (19), when: R0 < 1, printed: q_2*S_0 - k < 0}
  inequality_20:
    kind: relation
    where: eq. (20)
    when: q_2*S_0 - k < 0
    note: The scan nests two fractions, and may have doubled the factor mu_H + gamma_H.
    printed: q_2*S_0/((mu_H + gamma_H)*k) < 1
    readings: [q_2*Lambda_H/((mu_H + gamma_H)*k) < 1]
  global_stability:
    {kind: stability, where: after eq. (21), at: disease_free, scope: global, when: R0 < 1, printed: stable}
  conditions_h1_h2: {kind: castillo_chavez, where: after eq. (21), step_of: global_stability}
  uninfected_system:
    kind: relation
    where: F(X, 0), after eq. (21)
    step_of: conditions_h1_h2
    when: [I_H = 0, C_V = 0]
    note: This is the first row. The other two are those before eq. (16).
    printed: ddt(S_H) = Lambda_H - (mu_H + gamma_H)*S_H
  linear_part:
    kind: relation
    where: AZ, after eq. (21)
    step_of: conditions_h1_h2
    at: disease_free
    note: The four entries of A are checked together, by the sum of their errors' sizes.
    printed: >-
      abs(diff(ddt(I_H), I_H) - (q_2*S_H - k)) + abs(diff(ddt(I_H), C_V) - q_1*K*S_H/(C_V + K)^2)
      + abs(diff(ddt(C_V), I_H) - epsilon) + abs(diff(ddt(C_V), C_V) + phi + eta) = 0
  printed_remainder:
    kind: castillo_chavez
    where: after eq. (21)
    illegible: The scan shows G-hat as a column of K and (C_V + K)^2, and the next line as their ratio.
  solution_r:
    kind: solution
    where: after eq. (21)
    without_disease: true
    note: The integrals of constants are evaluated.
    printed: {R_H: R_H_start*exp((beta_H + z_H - (mu_H + rho_H))*t)}
  disease_free_conclusion:
    kind: equilibrium
    where: Conclusions
    at: disease_free
    note: The scan has alpha_H where eq. (15) has Lambda_H.
    printed: {S_H: alpha_H/(mu_H + gamma_H), P_H: gamma_H*alpha_H/(mu_H*(mu_H + gamma_H))}
    readings: [{S_H: Lambda_H/(mu_H + gamma_H), P_H: gamma_H*Lambda_H/(mu_H*(mu_H + gamma_H))}]
