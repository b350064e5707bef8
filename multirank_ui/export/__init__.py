"""An analysis as a file: saved, as a report, as GraphML or as Python."""
