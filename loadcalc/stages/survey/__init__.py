"""The steps of a draft survey."""
