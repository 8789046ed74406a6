<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Symbology3D|Labeling|Temporal|Elevation" labelsEnabled="1">
 <renderer-v2 type="RuleRenderer" symbollevels="1">
  <rules key="root">
   <rule key="rule0" symbol="0" label="Named place" filter="&quot;name&quot; IS NOT NULL"/>
  </rules>
  <symbols>
   <symbol name="0" type="marker" alpha="1" clip_to_extent="1">
    <layer class="SimpleMarker" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="name" value="circle"/><Option type="QString" name="color" value="#2f2b28"/><Option type="QString" name="outline_color" value="#ffffff"/><Option type="QString" name="outline_width" value="0.15"/><Option type="QString" name="size" value="1.3"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="simple">
  <settings>
   <text-style fieldName="name" isExpression="0" fontSize="9" fontSizeUnit="Point" textColor="47,43,40,255" textOpacity="1">
    <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85"/>
   </text-style>
   <placement placement="6" dist="1" distUnits="MM" priority="5"/>
   <rendering drawLabels="1" obstacle="0"/>
   <dd_properties><Option type="Map"><Option type="Map" name="properties"><Option type="Map" name="Size"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="clamp(7.5, 3.5 + 1.8 * log10(&quot;people&quot; + 1), 13)"/><Option type="int" name="type" value="3"/></Option><Option type="Map" name="Priority"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="clamp(0, 2 * log10(&quot;people&quot; + 1), 10)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></dd_properties>
  </settings>
 </labeling>
</qgis>
