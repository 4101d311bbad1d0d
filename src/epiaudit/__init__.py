"""Re-derive the results of an epidemic model and compare them with what its paper prints."""
