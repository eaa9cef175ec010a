; Kenshin.exe: runs src/cli/windows/main.ts with no console window, and passes its exit code on.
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

Section
  ${GetParameters} $0
  System::Call 'kernel32::SetEnvironmentVariable(t "NODE_OPTIONS", p 0)'
  ClearErrors
  nsExec::Exec '"$EXEDIR\node.exe" "$EXEDIR\app\windows.js" $0'
  Pop $1
  ${If} $1 == "error"
    MessageBox MB_ICONEXCLAMATION "Kenshin のファイルが足りません。もう一度インストールしてください。データは消えません。"
    StrCpy $1 1
  ${EndIf}
  SetErrorLevel $1
SectionEnd
