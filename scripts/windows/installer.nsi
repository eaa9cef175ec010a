; Installs for the signed-in user alone. The data, in $LOCALAPPDATA\Kenshin, is never touched.
!include common.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define PROGRAM "$LOCALAPPDATA\Programs\Kenshin"
!define MENU "$SMPROGRAMS\Kenshin"
!define RUN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Kenshin"

Name "Kenshin"
OutFile "${OUT}"
BrandingText "Kenshin ${VERSION}"
!insertmacro Describe "Kenshin のインストール"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TITLE "Kenshin（検針）のインストール"
!define MUI_WELCOMEPAGE_TEXT "ガスの検針と料金計算の Kenshin を、このパソコンに入れます。ほかに入れるものはありません。$\n$\nKenshin は、いまのユーザーが Windows にサインインするたびに、ひとりでに起動します。毎日使うユーザーでインストールしてください。$\n$\nすでに入っているときは、いったん止めて入れ替えます。データはそのまま残ります。"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "インストールが終わりました"
!define MUI_FINISHPAGE_TEXT "「完了」を押すと、ブラウザーに事務所画面が開きます。初めてのときは、ユーザー名とパスワードを決めてください。$\n$\n次からは、デスクトップの「Kenshin」から開けます。ブラウザーを閉じても、Kenshin は動き続けます。"
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE OpenConsole
!insertmacro MUI_PAGE_FINISH

!define MUI_UNCONFIRMPAGE_TEXT_TOP "Kenshin を止めて、プログラムを削除します。タブレットは送信できなくなります。データとバックアップは消さないので、入れ直せば続きから使えます。"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE Japanese

; Windows will not delete a running program, so node.exe going shows that nothing still runs.
!macro StopAndRemove
  DetailPrint "動いている Kenshin を止めています"
  ${If} ${FileExists} "$INSTDIR\node.exe"
    ExecWait '"$INSTDIR\Kenshin.exe" stop'
  ${EndIf}
  StrCpy $0 0
  ${Do}
    Delete "$INSTDIR\node.exe"
    ${IfNot} ${FileExists} "$INSTDIR\node.exe"
      ${Break}
    ${EndIf}
    IntOp $0 $0 + 1
    Sleep 500
    ${If} $0 >= 20
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Kenshin のメッセージが開いたままです。閉じてから「再試行」を押してください。見つからなければ、パソコンを再起動してからやり直してください。" /SD IDCANCEL IDRETRY again
      Exec '"$INSTDIR\Kenshin.exe" start'
      Abort "中止しました。何も変えていません。"
      again:
      ExecWait '"$INSTDIR\Kenshin.exe" stop'
      StrCpy $0 0
    ${EndIf}
  ${Loop}
  SetDetailsPrint none
  RMDir /r "$INSTDIR\app"
  RMDir /r "${MENU}"
  SetDetailsPrint both
!macroend

Function .onInit
  StrCpy $INSTDIR "${PROGRAM}"
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "Kenshin には Windows 10 以降が必要です。" /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Function un.onInit
  StrCpy $INSTDIR "${PROGRAM}"
FunctionEnd

Function OpenConsole
  Exec '"$INSTDIR\Kenshin.exe" open'
FunctionEnd

Section
  !insertmacro StopAndRemove
  DetailPrint "ファイルをコピーしています"
  SetDetailsPrint none
  SetOutPath "$INSTDIR"
  File /r "${FILES}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; Shortcuts, and whatever is started from here, work in this folder and so keep no other in use.
  SetOutPath "$PROFILE"
  CreateDirectory "${MENU}"
  CreateShortcut "$DESKTOP\Kenshin.lnk" "$INSTDIR\Kenshin.exe" open
  CreateShortcut "${MENU}\Kenshin を開く.lnk" "$INSTDIR\Kenshin.exe" open
  CreateShortcut "${MENU}\Kenshin の手引き.lnk" "$INSTDIR\Kenshin.exe" guide
  CreateShortcut "${MENU}\Kenshin の管理者のパスワードを決め直す.lnk" "$INSTDIR\Kenshin.exe" password
  CreateShortcut "${MENU}\Kenshin をバックアップから復元する.lnk" "$INSTDIR\Kenshin.exe" restore
  CreateShortcut "${MENU}\Kenshin をアンインストールする.lnk" "$INSTDIR\uninstall.exe"

  WriteRegStr HKCU "${RUN_KEY}" Kenshin '"$INSTDIR\Kenshin.exe" open'
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Kenshin"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\Kenshin.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1

  ; Tablets should not have to wait for someone to press the last button.
  Exec '"$INSTDIR\Kenshin.exe" start'
SectionEnd

Section Uninstall
  !insertmacro StopAndRemove
  DeleteRegValue HKCU "${RUN_KEY}" Kenshin
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  Delete "$DESKTOP\Kenshin.lnk"
  RMDir /r "$INSTDIR"
  DetailPrint "データは $LOCALAPPDATA\Kenshin に残してあります。"
SectionEnd
