title: the recovered gain from the infected, as the prose describes
extends: okelo
equations:
  R_H: beta_H*I_H + z_H*I_H - mu_H*R_H - rho_H*R_H
