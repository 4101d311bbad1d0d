paper:
  title: Effect of pathogen-resistant vectors on the transmission dynamics of a vector-borne disease
  authors: [J. Arino, C. Bowman, A. Gumel, S. Portet]
  year: 2007
  venue: Journal of Biological Dynamics 1(4), 320-346
  doi: 10.1080/17513750701605614
transcription: Model-made from the PDF/LaTeX source; the key is from tests/papers/published/keys_arino_2007.py.
# Claims on the vectors-only system (15) are made of system (19) without disease.
model:
  title: Wild and resistant vectors, and SIRS hosts (19)
  equations: &equations
    S: B_W - (d_W + kappa_S*V)*S - c_2*beta*S*I_H/H
    I: c_2*beta*S*I_H/H - (d_W + delta_W + kappa_I*V)*I
    T: B_T - (d_T + kappa_T*V)*T
    S_H: Pi + nu*R_H - c_2*beta*S_H*I/H - d_H*S_H
    I_H: c_2*beta*S_H*I/H - (d_H + delta_H + gamma)*I_H
    R_H: gamma*I_H - (d_H + nu)*R_H
  define:
    V: S + I + T
    H: S_H + I_H + R_H
    B_W: &wild_births alpha_1*S/2 + alpha_2*I/2 + (1 - p_2)*alpha_3*T/2 + b_4 + (1 - p_1)*(alpha_5*S*T/(S + T) + b_6)
    B_T: &resistant_births p_2*alpha_3*T/2 + p_1*(alpha_5*S*T/(S + T) + b_6)
    b_4: alpha_4*S*I/(S + I)
    b_6: alpha_6*I*T/(I + T)
  infected: [I, I_H]
  assume: &assume  # r > 0, and the orders of fitness in Table 2, read as orders of the alphas
    [alpha_1 > 2*d_W, kappa_I > kappa_S, kappa_T > kappa_S, d_T >= d_W, alpha_1 > alpha_3, alpha_1 > alpha_4,
     alpha_1 > alpha_5, alpha_3 > alpha_6, alpha_4 > alpha_6, alpha_5 > alpha_6, alpha_6 > alpha_2]
  parameters: &parameters  # the paper prints no values
    {alpha_1: , alpha_2: , alpha_3: , alpha_4: , alpha_5: , alpha_6: , p_1: {range: [0, 1]}, p_2: {range: [0, 1]},
     d_W: , d_T: , delta_W: , kappa_S: , kappa_I: , kappa_T: , c_2: , beta: {range: [0, 1]},
     Pi: , d_H: , delta_H: , gamma: , nu: }
define:
  F_S: (alpha_1 - 2*d_W)/(2*kappa_S)
  F_T: (p_2*alpha_3 - 2*d_T)/(2*kappa_T)
  R_W: sqrt(c_2*beta*F_S/(d_W + delta_W + kappa_I*F_S))*sqrt(c_2*beta*d_H/((d_H + delta_H + gamma)*Pi))
  R_C: sqrt(c_2*beta*S/(d_W + delta_W + kappa_I*V))*sqrt(c_2*beta*d_H/((d_H + delta_H + gamma)*Pi))
claims:
  host_total_9:  # holds
    {kind: relation, where: eq. (9), printed: ddt(H) = Pi - d_H*H - delta_H*I_H}
  theorem_3_1_positive:  # holds
    {kind: positivity, where: Theorem 3.1}
  theorem_3_1_bounded:  # holds
    {kind: bounded, where: Theorem 3.1}
  theorem_4_1_a:  # holds
    {kind: existence, where: Theorem 4.1(a) and Section 6, at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0], printed: unique}
  theorem_4_1_b:  # holds
    {kind: existence, where: Theorem 4.1(b), at: disease_free,
     when: [F_S - F_T >= p_1*alpha_5/kappa_T, S > 0, T > 0], printed: none}
  dulac:  # holds
    {kind: relation, where: p. 332, when: [I = 0, I_H = 0],
     printed: "diff(ddt(S)/(S*T), S) + diff(ddt(T)/(S*T), T)
       = -(1 - p_2)*alpha_3/(2*S^2) - kappa_T/S - kappa_S/T - alpha_5/(S + T)^2"}
  coexistence_s:  # holds
    {kind: equilibrium, where: proof of Theorem 4.2, at: disease_free, with: {p_2: 1},
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0],
     printed: {S: "((1 - p_1)*alpha_5*kappa_T + kappa_S*kappa_T*(F_S - F_T))*((1 - p_1)*(p_1*alpha_5 + kappa_T*F_T) + p_1*kappa_S*F_S)
       /((p_1*(kappa_T - kappa_S) - kappa_T)^2*alpha_5)"}}
  coexistence_t:  # refuted
    {kind: equilibrium, where: proof of Theorem 4.2, at: disease_free, with: {p_2: 1},
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0],
     printed: {T: "(p_1*alpha_5*kappa_S - kappa_S*kappa_T*(F_S - F_T))*((1 - p_1)*(p_1*alpha_5 + F_T) + kappa_S*F_S)
       /((p_1*(kappa_T - kappa_S) - kappa_T)^2*alpha_5)"},
     note: "The second factor lacks a kappa_T and a p_1; it would have to be the second factor of S."}
  r_w_20:  # holds
    {kind: r0, where: eq. (20), printed: R_W,
     model: &wild {
       title: "System (19) without resistant vectors, Section 5.3",
       equations: {
         S: alpha_1*S/2 + alpha_2*I/2 + alpha_4*S*I/(S + I) - (d_W + kappa_S*V)*S - c_2*beta*S*I_H/H,
         I: c_2*beta*S*I_H/H - (d_W + delta_W + kappa_I*V)*I,
         S_H: Pi + nu*R_H - c_2*beta*S_H*I/H - d_H*S_H,
         I_H: c_2*beta*S_H*I/H - (d_H + delta_H + gamma)*I_H,
         R_H: gamma*I_H - (d_H + nu)*R_H},
       define: {V: S + I, H: S_H + I_H + R_H}, infected: [I, I_H], assume: *assume, parameters: *parameters}}
  wild_point:  # holds
    {kind: equilibrium, where: Theorem 5.1, model: *wild, at: disease_free,
     printed: {S: F_S, I: 0, S_H: Pi/d_H, I_H: 0, R_H: 0}}
  theorem_5_1_stable:  # holds
    {kind: stability, where: Theorem 5.1, model: *wild, at: disease_free, when: [R_W < 1, S > 0], printed: stable}
  theorem_5_1_unstable:  # holds
    {kind: stability, where: Theorem 5.1, model: *wild, at: disease_free, when: [R_W > 1, S > 0], printed: unstable}
  theorem_5_2_a_stable:  # holds
    {kind: stability, where: Theorem 5.2(a), at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0, R_C < 1], printed: stable}
  theorem_5_2_a_unstable:  # holds
    {kind: stability, where: Theorem 5.2(a), at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0, R_C > 1], printed: unstable}
  theorem_5_2_a_wild:  # holds
    {kind: stability, where: Theorem 5.2(a), at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T = 0], printed: unstable,
     model: &smooth {
       title: "System (19) with the epsilon of eq. (14), as 1/1000, in the pairings that are 0/0 on a boundary",
       equations: *equations,
       define: {V: S + I + T, H: S_H + I_H + R_H, B_W: *wild_births, B_T: *resistant_births,
                b_4: alpha_4*S*I/(S + I + 1/1000), b_6: alpha_6*I*T/(I + T + 1/1000)},
       infected: [I, I_H], assume: *assume, parameters: *parameters}}
  theorem_5_2_b:  # holds
    {kind: stability, where: Theorem 5.2(b), model: *smooth, at: disease_free,
     when: [F_S - F_T > p_1*alpha_5/kappa_T, R_W < 1, S > 0, T = 0], printed: stable}
  resistant_point:  # holds
    {kind: equilibrium, where: Section 5.4, model: *smooth, at: disease_free, with: {p_2: 1}, when: F_T > 0,
     printed: {S: 0, I: 0, T: F_T, S_H: Pi/d_H, I_H: 0, R_H: 0}}
  resistant_eigenvalues:  # holds
    {kind: eigenvalues, where: proof of Theorem 5.3, model: *smooth, at: disease_free, with: {p_2: 1},
     when: [F_T > 0, S = 0, T > 0],
     printed: [kappa_S*(F_S - F_T) + (1 - p_1)*alpha_5, -(d_W + delta_W) - kappa_I*F_T, -kappa_T*F_T]}
  theorem_5_4_total:  # holds
    {kind: relation, where: proof of Theorem 5.4, at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0], printed: S + T >= F_S}
  theorem_5_4:  # refuted
    {kind: relation, where: Theorem 5.4, at: disease_free,
     when: [F_S - F_T < p_1*alpha_5/kappa_T, S > 0, T > 0], printed: R_C < R_W,
     note: "R_C/R_W is 1.314 at alpha_1 = 2, alpha_3 = 1.9, alpha_5 = 0.9, p_1 = 0.5, p_2 = 0.9, d_W = d_T = 0.9,
       delta_W = kappa_S = 1 and kappa_I = kappa_T = 1.1, where S = 0.1876, T = 0.0697 and F_S = 0.1."}
  theorem_4_1_b_planted:  # refuted
    {kind: existence, where: Theorem 4.1(b), at: disease_free, when: [F_S - F_T >= 0, S > 0, T > 0], printed: none,
     note: A planted error; the paper does not print this.}
  dulac_planted:  # refuted
    {kind: relation, where: p. 332, when: [I = 0, I_H = 0],
     printed: "diff(ddt(S)/(S*T), S) + diff(ddt(T)/(S*T), T)
       = -(1 - p_2)*alpha_3/(2*S^2) - kappa_T/S - kappa_S/T - p_1*alpha_5/(S + T)^2",
     note: A planted error; the paper does not print this.}
  r_w_20_planted:  # refuted
    {kind: r0, where: eq. (20), model: *wild,
     printed: sqrt(c_2*beta*F_S/(d_W + delta_W + kappa_S*F_S))*sqrt(c_2*beta*d_H/((d_H + delta_H + gamma)*Pi)),
     note: A planted error; the paper does not print this.}
  theorem_5_2_b_planted:  # refuted
    {kind: stability, where: Theorem 5.2(b), model: *smooth, at: disease_free, when: [R_W < 1, S > 0, T = 0],
     printed: stable, note: A planted error; the paper does not print this.}
  resistant_eigenvalues_planted:  # refuted
    {kind: eigenvalues, where: proof of Theorem 5.3, model: *smooth, at: disease_free, with: {p_2: 1},
     when: [F_T > 0, S = 0, T > 0],
     printed: [kappa_S*(F_S - F_T) + p_1*alpha_5, -(d_W + delta_W) - kappa_I*F_T, -kappa_T*F_T],
     note: A planted error; the paper does not print this.}
