"""Files to typed models and papers. Every input error is born here."""
