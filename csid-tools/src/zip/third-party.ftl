The libraries in lib/csid.jar, and their licences

A folder named after a library holds its licence text and notices. A library without a folder is under the Apache
License 2.0, whose text is in Apache-2.0.txt. The jars of jline-terminal, progressbar and xraylib come without a text,
so their folders hold the standard text of the licence that they declare, with years that end at this build's.

The font Open Sans comes from ph-fonts-open-sans. It is under the SIL Open Font License 1.1, whose text is in
ph-fonts-open-sans/fonts/ttf/OpenSans/OFL.txt.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join("; ")}
<#if library.url??>
    ${library.url}
</#if>
</#list>
