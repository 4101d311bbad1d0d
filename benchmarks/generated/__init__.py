"""Random models with true and false claims. Nothing here imports epiaudit."""
