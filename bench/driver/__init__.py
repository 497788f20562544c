"""Runs the same particle workloads in Bulti and in other engines, and compares the times."""
