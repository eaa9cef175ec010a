; dialog.exe KIND: shows the text in KENSHIN_TEXT, for src/cli/windows/dialogs.ts.
!include common.nsh
!include FileFunc.nsh
!include LogicLib.nsh
LoadLanguageFile "${NSISDIR}\Contrib\Language files\Japanese.nlf"
!insertmacro Describe "Kenshin"
Name "Kenshin"
Caption "Kenshin"
Icon "${ICON}"
OutFile "${OUT}"
SilentInstall silent

; The exit code is the number of the button that was pressed.
!macro Box STYLE
  System::Call 'user32::MessageBox(p 0, t r1, t "Kenshin", i ${STYLE}|${IN_FRONT}) i .r2'
  SetErrorLevel $2
!macroend

!define IN_FRONT 0x50000
!define INFORMATION 0x40
!define WARNING 0x30
!define YES_NO_CANCEL 0x23
!define YES_OR_BY_DEFAULT_NO 0x134

Section
  ${GetParameters} $0
  ReadEnvStr $1 KENSHIN_TEXT
  ${Select} $0
    ${Case} "inform"
      !insertmacro Box ${INFORMATION}
    ${Case} "warn"
      !insertmacro Box ${WARNING}
    ${Case} "ask"
      !insertmacro Box ${YES_NO_CANCEL}
    ${Case} "confirm"
      !insertmacro Box ${YES_OR_BY_DEFAULT_NO}
    ${Case} "open"
      ExecShell "open" $1
    ${Case} "choose"
      nsDialogs::SelectFileDialog open $1 "Kenshin のバックアップ|*.db"
      Pop $2
      ReadEnvStr $3 KENSHIN_ANSWER
      FileOpen $4 $3 w
      FileWriteUTF16LE $4 $2
      FileClose $4
  ${EndSelect}
SectionEnd
