title: SEQJI with treatment and three campaigns, system (1)
equations:
  S: Lambda - alpha*(1 - x)*S - mu*S
  E: alpha*(1 - x)*S - (theta*(1 + y) + beta + mu)*E
  Q: theta*(1 + y)*E - (eta + mu)*Q
  J: eta*Q + phi*(1 + z)*I - (mu + sigma + gamma + rho)*J
  I: beta*E - (phi*(1 + z) + lambda + sigma + mu)*I
  I_T: gamma*J - (omega + mu + sigma)*I_T
  R: lambda*I + rho*J + omega*I_T - mu*R
define:
  N: S + E + Q + J + I + I_T + R
  alpha: (alpha_1*E + alpha_2*Q + alpha_3*J + alpha_4*I + alpha_5*I_T)/N
infected: [E, Q, J, I, I_T]
parameters:
  Lambda: 0.5
  mu: 0.005
  theta: 0.6
  phi: 0.7
  eta: 0.7
  beta: 0.5
  gamma: 0.6
  omega: 0.6
  rho: 0.0005
  lambda: 0.0003
  sigma: 0.05
  x: {value: 0.2, range: [0, 1]}
  y: {value: 0.4, range: [0, 1]}
  z: {value: 0.6, range: [0, 1]}
  alpha_1: 0.45
  alpha_2:
  alpha_3:
  alpha_4: 0.60
  alpha_5: 0.50
initial: {S: 10000, E: 5000, Q: 1000, J: 500, I: 200, I_T: 100, R: 60}
notes:
  - The scan has r for gamma in the equation of J, and a script l for rho later; the prose settles both.
  - Table 4 also gives the force of infection, alpha, a constant 0.7. The printed definition is used.
