"""What to change: fixes that have been tried, the verdict that quotes them, and the comparison of flanks.

All of it takes many more analyses, so it is worked out only when it is asked for. No status waits for it.
"""
