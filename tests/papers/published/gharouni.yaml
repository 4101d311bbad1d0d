paper:
  title: "Testing and isolation efficacy: insights from a simple epidemic model"
  authors: [A. Gharouni, F. M. Abdelmalek, D. J. D. Earn, J. Dushoff, B. M. Bolker]
  venue: Manuscript for the Bulletin of Mathematical Biology (mac-theobio/SIR_testing_model, outputs/manuscript_BMB.pdf)
transcription: Model-made from the PDF/LaTeX source; the key is from tests/papers/published/keys_gharouni.py.
model:
  title: SIR with testing and isolation, without births (A1)
  # The ten states that Section 2 keeps by taking p_S = 0. The two counters of test results are left out.
  equations:
    S_u: -Lambda*S_u - T_S*S_u + omega*S_n
    S_n: -(1 - theta_w)*Lambda*S_n + T_S*S_u - omega*S_n
    I_u: Lambda*S_u - T_I*I_u + omega*I_n - gamma*I_u
    I_n: (1 - theta_w)*Lambda*S_n + (1 - p_I)*T_I*I_u - omega*I_n - gamma*I_n
    I_p: p_I*T_I*I_u - omega*I_p - gamma*I_p
    I_c: omega*I_p - gamma*I_c
    R_u: gamma*I_u - T_R*R_u + omega*R_n
    R_n: gamma*I_n + (1 - p_R)*T_R*R_u - omega*R_n
    R_p: gamma*I_p + p_R*T_R*R_u - omega*R_p
    R_c: gamma*I_c + omega*R_p
  define:
    Lambda: beta*(I_u + (1 - theta_w)*(I_n + I_p) + (1 - theta_c)*I_c)/N
    W: w_S*S_u + w_I*I_u + w_R*R_u
    sigma: rho*N/W
    T_S: sigma*w_S
    T_I: sigma*w_I
    T_R: sigma*w_R
  infected: [I_u, I_n, I_p, I_c]
  disease_free: {S_u: N - rho*N/omega, S_n: rho*N/omega, R_u: 0, R_n: 0, R_p: 0, R_c: 0}
  assume: [rho < omega, theta_w <= theta_c, w_I >= w_S]
  parameters:  # Table 1, with targeted testing
    N: 1000000
    omega:
    gamma: 1/6
    rho:
    theta_w: {range: [0, 1]}
    theta_c: {range: [0, 1]}
    beta: 0.5
    p_I: {value: 1, range: [0, 1]}
    p_R: {value: 0.5, range: [0, 1]}
    w_S: 0.3
    w_I: 1
    w_R: 1
define:
  s_n: rho/omega  # S_n^*/N; Appendix A.2 takes N = 1
  s_u: 1 - s_n
  T_hat: (omega*rho/(omega - rho))*w_I/w_S
  C: (omega + gamma)*(gamma*(omega + gamma) + (gamma + omega*p_I)*T_hat)
  C_1: (omega + gamma)*(theta_w*gamma + theta_c*omega*p_I)*T_hat
  C_2: (omega*gamma*(1 + p_I)*T_hat + gamma^2*(omega + gamma + T_hat))*theta_w + omega^2*p_I*T_hat*theta_c
  Delta: (C_1*s_u + (C_2*(1 - theta_w) + C*theta_w)*s_n)/C
  D_1: (omega + gamma)*gamma^2 + (omega + gamma + omega*p_I)*gamma*T_hat
  D_2: (3*omega + 2*gamma)*gamma^2 + (omega + gamma + 2*omega*p_I)*gamma*T_hat + (gamma + p_I*T_hat)*omega^2
  phi: rho*omega/(omega - rho)
  w_IS: w_I/w_S
  a_3: >-
    w_IS*((1 - theta_w)*(1 + w_IS)*theta_w*gamma^3 + (1 - theta_c)*p_I^2*theta_w*w_IS*omega^3
    + (((1 - theta_w - w_IS)*theta_c + (3 - 2*theta_w)*theta_w*w_IS)*p_I + (1 - theta_w)*(1 + w_IS)*theta_w)*omega*gamma^2
    + (((1 - theta_w - theta_w*w_IS)*theta_c + (2 - theta_w)*theta_w*w_IS)*p_I
    + (2*theta_w - theta_w^2 - theta_c)*w_IS*p_I^2)*omega^2*gamma)
  b_3: >-
    2*w_IS*(omega + gamma)*gamma*((omega + gamma + omega*p_I)*(2 - theta_w)*gamma*theta_w
    + (1 - theta_w)*omega^2*p_I*theta_c + omega^2*p_I*theta_w)
  c_3: (omega + gamma)^2*gamma*((2 - theta_w)*gamma^2*theta_w + (1 + w_IS)*omega*gamma*theta_w + w_IS*omega^2*p_I*theta_c)
  d_3: ((omega + gamma)/omega)*((omega*p_I + gamma)*w_IS*phi + (omega + gamma)*gamma)^2*(omega + phi)^2
  Delta_linear: >-
    rho*(w_IS*omega^2*p_I*theta_c + (w_IS + 1)*gamma*omega*theta_w + gamma^2*theta_w*(2 - theta_w))/(omega*gamma*(omega + gamma))
claims:
  disease_free_4:  # holds
    {kind: equilibrium, where: eq. (4), at: disease_free,
     printed: {S_n: rho*N/omega, S_u: N - S_n, I_u: 0, I_n: 0, I_p: 0, I_c: 0, R_u: 0, R_n: 0, R_p: 0, R_c: 0}}
  testing_rate_5:  # holds
    {kind: relation, where: eq. (5), at: disease_free, printed: T_I = T_hat}
  r0_6:  # holds
    {kind: r0, where: eqs. (6) to (10), printed: (beta/gamma)*(1 - Delta)}
  baseline:  # holds
    {kind: value, where: Fig. 2, example: true, of: beta/gamma, printed: 3.0}
  matrix_f:  # holds
    {kind: matrix, where: eq. (A2), of: F,
     printed: [[beta*s_u, beta*(1 - theta_w)*s_u, beta*(1 - theta_w)*s_u, beta*(1 - theta_c)*s_u],
               [beta*(1 - theta_w)*s_n, beta*(1 - theta_w)^2*s_n, beta*(1 - theta_w)^2*s_n, beta*(1 - theta_w)*(1 - theta_c)*s_n],
               [0, 0, 0, 0],
               [0, 0, 0, 0]]}
  matrix_v:  # holds
    {kind: matrix, where: eq. (A3), of: V,
     printed: [[T_hat + gamma, -omega, 0, 0],
               [-(1 - p_I)*T_hat, omega + gamma, 0, 0],
               [-p_I*T_hat, 0, omega + gamma, 0],
               [0, 0, -omega, gamma]]}
  inverse_v:  # holds
    {kind: matrix, where: eq. (A4), of: V_inverse,
     printed: [[gamma*(omega + gamma)^2/(gamma*C), gamma*omega*(omega + gamma)/(gamma*C), 0, 0],
               [gamma*(omega + gamma)*(1 - p_I)*T_hat/(gamma*C), gamma*(omega + gamma)*(T_hat + gamma)/(gamma*C), 0, 0],
               [gamma*(omega + gamma)*p_I*T_hat/(gamma*C), gamma*omega*p_I*T_hat/(gamma*C), (C*gamma/(omega + gamma))/(gamma*C), 0],
               [omega*(omega + gamma)*p_I*T_hat/(gamma*C), omega^2*p_I*T_hat/(gamma*C), (C*omega/(omega + gamma))/(gamma*C), C/(gamma*C)]]}
  delta_a12:  # holds
    {kind: relation, where: eq. (A12),
     printed: "Delta = (-D_1*s_n*theta_w^2 + (-omega^2*p_I*T_hat*s_n*theta_c + D_2*s_n + gamma*T_hat*(omega + gamma))*theta_w
       + (omega + gamma*s_u)*omega*p_I*T_hat*theta_c)/C"}
  slope_a15:  # holds
    {kind: relation, where: eq. (A15),
     printed: "diff(Delta, theta_c) = (gamma*s_u + omega*(1 - theta_w*s_n))*omega*p_I*T_hat/C"}
  slope_a17:  # refuted
    {kind: relation, where: "eq. (A17), second equality",
     printed: "((D_2 - 2*D_1 - omega^2*p_I*T_hat*theta_c)*s_n + gamma*T_hat*(omega + gamma))/C
       = ((gamma*(omega + gamma) + gamma*omega^2 + (1 - theta_c)*omega^2*p_I*T_hat)*s_n + gamma*(omega + gamma)*T_hat*(1 - s_n))/C",
     note: The first gamma*(omega + gamma) on the right would have to be gamma^2*omega.}
  confirmed_isolation:  # holds
    {kind: relation, where: after eq. (A15), printed: "diff(R0, theta_c) <= 0"}
  waiting_isolation:  # holds
    {kind: relation, where: after eq. (A16), printed: "diff(R0, theta_w) <= 0"}
  slope_a19:  # holds
    {kind: relation, where: eqs. (A19) and (A20), printed: "diff(Delta, rho)/diff(phi, rho) = (a_3*phi^2 + b_3*phi + c_3)/d_3",
     note: The derivative by phi is written with the chain rule.}
  random_a3:  # holds
    {kind: relation, where: after eq. (A20), with: {w_S: 1, w_I: 1}, printed: a_3 >= 0}
  random_testing:  # holds
    {kind: relation, where: "Section 3, item 2", with: {w_S: 1, w_I: 1, w_R: 1}, printed: "diff(R0, rho) <= 0"}
  a3_a21:  # holds
    {kind: relation, where: eq. (A21), with: {theta_w: 0, theta_c: 1},
     printed: a_3 = w_IS*omega*gamma*p_I*((omega + gamma) - w_IS*(omega*p_I + gamma))}
  slope_a23:  # holds
    {kind: relation, where: eqs. (A22) and (A23),
     printed: "diff(Delta_linear, omega) = rho*((p_I*w_IS*theta_c - (1 + w_IS)*theta_w)*omega^2
       - 2*theta_w*gamma*(2 - theta_w)*omega + theta_w*gamma^2*(theta_w - 2))/(omega^2*(omega + gamma)^2)"}
  slope_a27:  # refuted
    {kind: relation, where: eq. (A27),
     printed: "w_S*diff(Delta, w_I) = (omega - rho)*(omega*(omega - rho*theta_w) + gamma*(omega - rho))*(theta_w*gamma + theta_c*omega*p_I)
       /(-omega^2*gamma + omega*gamma*rho - gamma*rho*omega*w_IS - omega*gamma^2 + gamma^2*rho - omega^2*p_I*rho*w_IS)^2",
     note: The derivative by w_IS is written with the chain rule. The right side lacks a factor gamma*rho.}
  testing_focus:  # holds
    {kind: relation, where: after eq. (A27), printed: "diff(R0, w_I) <= 0"}
  disease_free_4_planted:  # refuted
    {kind: equilibrium, where: eq. (4), at: disease_free,
     printed: {S_n: rho*N/(omega + rho), S_u: N - S_n, I_u: 0, I_n: 0, I_p: 0, I_c: 0, R_u: 0, R_n: 0, R_p: 0, R_c: 0},
     note: A planted error; the paper does not print this.}
  r0_6_planted:  # refuted
    {kind: r0, where: eqs. (6) to (10), printed: (beta/gamma)*(1 - (C_1*s_u + (C_2 + C*theta_w)*s_n)/C),
     note: A planted error; the paper does not print this.}
  matrix_v_planted:  # refuted
    {kind: matrix, where: eq. (A3), of: V,
     printed: [[T_hat + gamma, -omega, 0, 0],
               [-(1 - p_I)*T_hat, omega + gamma, 0, 0],
               [-p_I*T_hat, 0, omega + gamma, 0],
               [0, 0, -omega, omega + gamma]],
     note: A planted error; the paper does not print this.}
  slope_a15_planted:  # refuted
    {kind: relation, where: eq. (A15),
     printed: "diff(Delta, theta_c) = (gamma*s_u + omega*(1 - theta_w*s_u))*omega*p_I*T_hat/C",
     note: A planted error; the paper does not print this.}
  random_testing_planted:  # refuted
    {kind: relation, where: "Section 3, item 2", with: {w_S: 0.3, w_I: 1, w_R: 1}, printed: "diff(R0, rho) <= 0",
     note: A planted error; the paper does not print this.}
