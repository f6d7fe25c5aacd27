"""Basis files: MINOS's BASIS, PUNCH and DUMP, and those of HiGHS."""
