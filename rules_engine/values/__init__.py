"""Units, labelled arrays, time and calendars."""
