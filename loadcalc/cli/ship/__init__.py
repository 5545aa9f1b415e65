"""The commands under `loadcalc ship`."""
