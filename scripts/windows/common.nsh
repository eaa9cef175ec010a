; A 64-bit program like the Node that it runs, which asks for no administrator.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS Win10

!macro Describe NAME
  VIProductVersion "${VERSION}.0"
  VIAddVersionKey /LANG=1041 ProductName "Kenshin"
  VIAddVersionKey /LANG=1041 FileDescription "${NAME}"
  VIAddVersionKey /LANG=1041 FileVersion "${VERSION}"
  VIAddVersionKey /LANG=1041 LegalCopyright ""
!macroend
