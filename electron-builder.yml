appId: app.earshot.desktop
productName: Earshot
artifactName: earshot-${version}-${os}-${arch}.${ext}
publish: null
directories:
  output: dist
  buildResources: assets/installer
icon: assets/icons/icon.png

# The command line comes along, because "Export for a server" copies it.
files:
  - out/{node,preload,renderer}/**
  - assets/{icons,starters}/**
  - assets/*.schema.json
  - LICENSE
  - "!**/node_modules/@libsql/*-musl*/**" # Electron needs glibc
electronLanguages: [en, en-US]
extraMetadata:
  desktopName: earshot.desktop
  homepage: https://earshot.invalid/ # a deb must name one; the release workflow gives the repository's address

# All but libsql is bundled. Its prebuilt library serves Node and Electron alike, and cannot load from an archive.
npmRebuild: false
asarUnpack: ["**/node_modules/@libsql/**"]

# These close the usual ways to run other code as Earshot, which the keyring trusts with its passwords.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true # flipping fuses breaks the signature without which Apple silicon starts nothing

linux:
  target: [AppImage, deb, tar.gz]
  executableName: earshot
  executableArgs: ["%F"] # paths instead of URLs
  syncDesktopName: true
  category: Network
  maintainer: The Earshot authors
  synopsis: Build chat bots without code
  # The longest pattern wins, so other YAML files keep their type. As text/…, a bot still opens in text editors.
  fileAssociations:
    - { ext: bot.yaml, mimeType: text/x-earshot-bot, description: Earshot bot }
appImage:
  executableArgs: [] # the default is --no-sandbox

mac:
  target: dmg
  category: public.app-category.developer-tools
  # macOS sees only the last extension. The rank None takes a file dropped on the Dock icon, and claims none.
  fileAssociations:
    - { ext: yaml, name: Earshot bot, role: Editor, rank: None }
  extendInfo:
    NSLocalNetworkUsageDescription: Your bots reach the chat servers and sources that you name on this network.

win:
  target: nsis
nsis:
  oneClick: false
  include: assets/installer/bot-files.nsh
