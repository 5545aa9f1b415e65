"""The full-screen editor. Only `loadcalc edit` imports it."""
