<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nearwalk">
    <comment>Saved nearwalk graph</comment>
    <icon name="nearwalk"/>
    <glob pattern="*.nearwalk"/>
    <magic priority="50">
      <match type="string" offset="0" value="\x89nearwalk\r\n\x1a"/>
    </magic>
  </mime-type>
</mime-info>
