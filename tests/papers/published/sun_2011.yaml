paper:
  title: Effect of media-induced social distancing on disease transmission in a two patch setting
  authors: [C. Sun, W. Yang, J. Arino, K. Khan]
  year: 2011
  venue: Mathematical Biosciences 230, 87-95
  doi: 10.1016/j.mbs.2011.01.005
transcription: Model-made from the PDF/LaTeX source; the key is from tests/papers/published/keys_sun_2011.py.
model:
  title: SIS on two patches with media coverage (2.3)
  equations:
    S_1: Lambda_1 - beta_1*S_1*I_1/(S_1 + I_1) + gamma_1*I_1 - d_1*S_1 - m_12*S_1 + m_21*S_2
    I_1: beta_1*S_1*I_1/(S_1 + I_1) - (gamma_1 + d_1)*I_1 - m_12*I_1 + m_21*I_2
    S_2: Lambda_2 - beta_2*S_2*I_2/(S_2 + I_2) + gamma_2*I_2 - d_2*S_2 + m_12*S_1 - m_21*S_2
    I_2: beta_2*S_2*I_2/(S_2 + I_2) - (gamma_2 + d_2)*I_2 + m_12*I_1 - m_21*I_2
  define:  # the theorems allow a class of functions f; these are the ones of Section 4
    beta_1: a_1 - b_1*f_1
    beta_2: a_2 - b_2*f_2
    f_1: I_1/(1 + I_1)
    f_2: I_2/(1 + I_2)
  infected: [I_1, I_2]
  assume: [a_1 >= b_1, a_2 >= b_2]
  parameters:  # Table 1, per day
    Lambda_1:  # left open: the table's patch sizes would make it -181.7
    Lambda_2:
    m_12: 0.008
    m_21: 0.009
    d_1: 1/(78*365)
    d_2: 1/(70*365)
    gamma_1: 1/10
    gamma_2: 1/12
    a_1: 0.12
    a_2: 0.11
    b_1:
    b_2:
define:
  N_1: S_1 + I_1
  N_2: S_2 + I_2
  M_1: (Lambda_1*(d_2 + m_21) + Lambda_2*m_21)/(m_12*d_2 + m_21*d_1 + d_1*d_2)  # the paper's N_1^*
  M_2: (Lambda_2*(d_1 + m_12) + Lambda_1*m_12)/(m_12*d_2 + m_21*d_1 + d_1*d_2)  # the paper's N_2^*
  Delta: (m_12 + gamma_1 + d_1)*(m_21 + gamma_2 + d_2) - m_12*m_21
  phi_1: (gamma_1 + d_1 + m_12) - (a_1 - b_1*f_1)*(M_1 - I_1)/M_1
  phi_2: (gamma_2 + d_2 + m_21) - (a_2 - b_2*f_2)*(M_2 - I_2)/M_2
claims:
  theorem_3_1_positive:  # holds
    {kind: positivity, where: Theorem 3.1}
  theorem_3_1_bounded:  # holds
    {kind: bounded, where: Theorem 3.1}
  total_3_1a:  # holds
    {kind: relation, where: eq. (3.1a), printed: ddt(N_1) = Lambda_1 - (m_12 + d_1)*N_1 + m_21*N_2}
  disease_free:  # holds
    {kind: equilibrium, where: Section 3.2, at: disease_free, printed: {I_1: 0, I_2: 0, S_1: M_1, S_2: M_2}}
  matrix_f:  # holds
    {kind: matrix, where: Section 3.2, of: F, printed: [[a_1, 0], [0, a_2]]}
  matrix_v:  # holds
    {kind: matrix, where: Section 3.2, of: V, printed: [[m_12 + gamma_1 + d_1, -m_21], [-m_12, m_21 + gamma_2 + d_2]]}
  next_generation:  # holds
    {kind: matrix, where: Section 3.2, of: next_generation,
     printed: [[a_1*(m_21 + gamma_2 + d_2)/Delta, a_1*m_21/Delta], [a_2*m_12/Delta, a_2*(m_12 + gamma_1 + d_1)/Delta]]}
  r0_without_media:  # holds
    {kind: relation, where: Section 3.2, printed: "diff(R0, b_1) = diff(R0, b_2) = 0"}
  lemma_3_1_stable:  # holds
    {kind: stability, where: Lemma 3.1, at: disease_free, when: R0 < 1, printed: stable}
  lemma_3_1_unstable:  # holds
    {kind: stability, where: Lemma 3.1, at: disease_free, when: R0 > 1, printed: unstable}
  theorem_3_2:  # holds
    {kind: stability, where: Theorem 3.2, at: disease_free, scope: global, when: R0 < 1, printed: stable}
  comparison_3_3a:  # holds
    {kind: relation, where: eq. (3.3a), printed: ddt(I_1) <= (a_1 - (m_12 + gamma_1 + d_1))*I_1 + m_21*I_2}
  no_endemic:  # holds
    {kind: existence, where: after Theorem 3.2, when: R0 < 1, printed: none}
  theorem_3_5:  # holds
    {kind: existence, where: Theorem 3.5, when: R0 > 1, printed: unique}
  endemic_3_12:  # holds
    {kind: equilibrium, where: eq. (3.12), at: endemic, printed: {I_2: phi_1*I_1/m_21, I_1: phi_2*I_2/m_12}}
  slope_3_10a:  # holds
    {kind: relation, where: eq. (3.10a), when: I_1 < M_1,
     printed: "diff(phi_1, I_1) = b_1*diff(f_1, I_1)*(M_1 - I_1)/M_1 + (a_1 - b_1*f_1)/M_1 > 0"}
  slope_3_10b:  # refuted
    {kind: relation, where: eq. (3.10b), when: [I_1 < M_1, I_2 < M_2],
     printed: "diff(phi_2, I_2) = b_2*(1/(1 + I_1)^2)*(M_2 - I_2)/M_2 + (a_2 - b_2*f_2)/M_2 > 0",
     note: The derivative of f_2 is printed with the argument I_1. With I_2 the line is right.}
  theorem_3_8:  # holds
    {kind: stability, where: Theorem 3.8, at: endemic, scope: global, when: R0 > 1, printed: stable}
  example_below:  # holds
    {kind: relation, where: Fig. 1(a), example: true, with: {a_1: 0.09, a_2: 0.08}, printed: R0 < 1,
     note: The panel is taken to use the lower contact rates of Table 1.}
  example_above:  # holds
    {kind: relation, where: Fig. 1(b), example: true, printed: R0 > 1,
     note: The panel is taken to use the higher contact rates of Table 1.}
  disease_free_planted:  # refuted
    {kind: equilibrium, where: Section 3.2, at: disease_free,
     printed: {I_1: 0, I_2: 0, S_1: (Lambda_1*(d_2 + m_21) + Lambda_2*m_12)/(m_12*d_2 + m_21*d_1 + d_1*d_2), S_2: M_2},
     note: A planted error; the paper does not print this.}
  matrix_v_planted:  # refuted
    {kind: matrix, where: Section 3.2, of: V, printed: [[m_12 + gamma_1 + d_1, -m_12], [-m_21, m_21 + gamma_2 + d_2]],
     note: A planted error; the paper does not print this.}
  lemma_3_1_stable_planted:  # refuted
    {kind: stability, where: Lemma 3.1, at: disease_free, when: [a_1 < m_12 + gamma_1 + d_1, a_2 < m_21 + gamma_2 + d_2],
     printed: stable, note: A planted error; the paper does not print this.}
  comparison_3_3a_planted:  # refuted
    {kind: relation, where: eq. (3.3a), printed: ddt(I_1) <= (a_1 - b_1 - (m_12 + gamma_1 + d_1))*I_1 + m_21*I_2,
     note: A planted error; the paper does not print this.}
  theorem_3_5_planted:  # refuted
    {kind: existence, where: Theorem 3.5, when: a_1 > gamma_1 + d_1, printed: unique,
     note: A planted error; the paper does not print this.}
