"""Names of the first release, as adapters over today's engine. Only `moved.py` leads here.

A function that `moved.py` lists as a member takes the instance first.
"""
