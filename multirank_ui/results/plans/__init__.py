"""From the question in a workspace to the one `Answer` that every page and command gives."""
