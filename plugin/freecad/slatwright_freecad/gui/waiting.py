"""Shows the progress of a job that a command or a recompute waits for."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from slatwright import Job

from .qt import QtCore, QtWidgets

SECONDS_UNSEEN = 0.5
POLL_MILLISECONDS = 30


def wait_with_dialog(job: Job) -> bool:
    """False if the user cancels. The dialog is modal, so nothing edits the document in the middle of a recompute."""
    if job.ends_within(SECONDS_UNSEEN):
        return True
    dialog = QtWidgets.QProgressDialog("", "Cancel", 0, 100, FreeCADGui.getMainWindow())
    dialog.setObjectName("slatwright_progress")
    dialog.setWindowTitle("Slatwright")
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.setMinimumWidth(360)
    dialog.show()
    try:
        return _watch(job, dialog)
    finally:
        dialog.hide()
        dialog.deleteLater()


def _watch(job: Job, dialog: Any) -> bool:
    while not job.ends_within(POLL_MILLISECONDS / 1000):
        share, step = job.progress()
        dialog.setLabelText(step)
        dialog.setValue(round(share * 100))
        QtWidgets.QApplication.processEvents()
        if dialog.wasCanceled():
            return False
    return True
