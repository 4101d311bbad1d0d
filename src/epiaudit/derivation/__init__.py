"""Results that follow from the equations alone. Nothing here sees what a paper prints."""
