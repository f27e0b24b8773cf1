"""Step 4: keeps an output folder in step with what was built, and touches nothing else. update.py leads."""
