; Windows sees only the last extension, and .yaml is not ours to claim.
; So YAML files get one more command, which Explorer offers only where the name ends in .bot.yaml.
!define OPEN_BOT "Software\Classes\SystemFileAssociations\.yaml\shell\Earshot"

!macro customInstall
  WriteRegStr SHELL_CONTEXT "${OPEN_BOT}" "" "Open in Earshot"
  WriteRegStr SHELL_CONTEXT "${OPEN_BOT}" "AppliesTo" 'System.FileName:~>".bot.yaml"'
  WriteRegStr SHELL_CONTEXT "${OPEN_BOT}" "Icon" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}",0'
  WriteRegStr SHELL_CONTEXT "${OPEN_BOT}\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "${OPEN_BOT}"
!macroend
