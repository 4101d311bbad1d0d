"""A manuscript in any format, as lines of LaTeX that know where they came from."""
