"""Parameter tables, as papers print them and spreadsheets save them."""

from epiaudit.read.table.rows import read_table

__all__ = ["read_table"]
