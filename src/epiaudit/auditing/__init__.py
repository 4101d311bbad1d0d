"""One paper through its stages: readings, meanings, the second opinion and findings."""
