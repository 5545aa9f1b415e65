"""Lays a plan out in time, and judges the ship all the way through it."""
