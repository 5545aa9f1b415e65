"""Proposes a plan. The search steers by an estimate; only `assess_plan` says whether its answer passes."""
