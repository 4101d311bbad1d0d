title: the recovered gain from the hospitalised, as the prose describes
extends: ten_compartments
equations:
  R: alpha*p*Q + phi*H + rho*C - (mu + theta)*R
