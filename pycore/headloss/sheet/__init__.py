"""What the calculation sheet of a pipeline or system has beyond its answer, and any sheet as a workbook.

A sheet is one list of sections (web/src/sheet/section.ts), from which both the printed pages and the workbook are
made. A browser prints without waiting, so the tables are made ahead, in short steps, when typing pauses. Until they
come, the sheet has only the answer, and is stamped as unfinished.
"""
