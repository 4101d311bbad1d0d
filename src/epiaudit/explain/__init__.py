"""Why a claim fails, what follows from that, and a script that shows it."""
