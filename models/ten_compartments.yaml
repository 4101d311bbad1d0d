title: ten compartments, system (1)
equations:
  P: pi - (mu + delta)*P
  S: delta*P + theta*R - (mu + lambda)*S
  E: lambda*S - (mu + eta)*E
  A: (1 - p)*eta*E - (mu + gamma + psi)*A
  I: p*eta*E + psi*A - (mu + varphi)*I
  Q: gamma*A + varphi*I - (mu + alpha)*Q
  H: (1 - p)*alpha*Q - (mu + omega + phi)*H
  R: alpha*p*Q + phi*A + rho*C - (mu + theta)*R
  C: omega*H - (mu + rho + tau)*C
  D: tau*C - mu*D
define:
  N: P + S + E + A + I + Q + H + R + C + D
  lambda: beta*(I + q*A)/N
infected: [E, A, I, Q, H, C, D]
parameters:
  pi: 125
  mu: 0.0200
  beta: 0.6000
  varphi: {value: [0.0640, 0.0500], about: its symbol in Table 2 is unclear}
  delta: {value: [0.0360, 0.0456, 0.0500], about: its symbol in Table 2 is unclear}
  gamma: 0.0100
  eta: 0.0630
  rho: 0.0150
  alpha: {value: [0.0456, 0.0360], about: its symbol in Table 2 is unclear}
  tau: 0.0400
  phi: {value: [0.0500, 0.0640], about: its symbol in Table 2 is unclear}
  psi: 0.2300
  theta: 0.0023
  p: {value: 0.2000, range: [0, 1]}
  q: 1.001
  omega: 0.0450
initial: {P: 19000, S: 700, E: 600, A: 500, I: 400, Q: 280, H: 8000, R: 500, C: 1000, D: 300}
notes:
  - The scan garbles Greek letters. The equations are pieced together from their three printings and the prose.
where: {R: system (1)}
