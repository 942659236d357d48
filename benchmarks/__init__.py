"""The speed targets, each measured beside its baseline. docs/performance.md gives the method and the figures."""
