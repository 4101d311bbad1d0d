title: system (1) with the constant force of infection of Table 4
extends: atokolo
parameters: {alpha: 0.7, alpha_2: 1, alpha_3: 1}
notes:
  - With alpha constant, no equation uses alpha_1 to alpha_5; the values of alpha_2 and alpha_3 are placeholders.
