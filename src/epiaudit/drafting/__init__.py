"""A manuscript to a checks file: its models, its claims, and what was left unread."""
