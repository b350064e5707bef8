"""An analysis as a file for other people and programs: a report, GraphML or Python."""
