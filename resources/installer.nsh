; The installer keeps a copy of itself for an updater, which this application does not have.
!macro customUnInstall
  RMDir /r "$LOCALAPPDATA\spindlescope-updater"
!macroend
