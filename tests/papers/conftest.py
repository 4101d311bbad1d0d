def pytest_collection_modifyitems(items):
    """The tests that share `support.audited` go first, so that one worker audits each paper once.

    Its cache is a process's own, and an idle worker steals from the end of another's queue.
    """
    items.sort(key=lambda item: not hasattr(item.module, "audited"))
