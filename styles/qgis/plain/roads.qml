<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Symbology3D|Labeling|Temporal|Elevation" labelsEnabled="0">
 <renderer-v2 type="RuleRenderer" symbollevels="1">
  <rules key="root">
   <rule key="rule0" symbol="0" label="Motorways" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule1" symbol="1" label="Primary roads" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule2" symbol="2" label="Ramps" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule3" symbol="3" label="Secondary roads" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule4" symbol="4" label="Tertiary roads" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule5" symbol="5" label="Streets and lanes" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule6" symbol="6" label="Service roads and paths" filter="coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) AND coalesce(&quot;structure&quot;, &apos;&apos;) NOT IN (&apos;tunnel&apos;, &apos;ferry&apos;)"/>
   <rule key="rule7" symbol="7" label="Bridge" filter="&quot;structure&quot; = &apos;bridge&apos;"/>
   <rule key="rule8" symbol="8" label="Tunnel" filter="&quot;structure&quot; = &apos;tunnel&apos;"/>
   <rule key="rule9" symbol="9" label="One way, from 1:5,000" filter="&quot;oneway&quot; = 1 AND @map_scale &lt;= 5000"/>
   <rule key="rule10" symbol="10" label="Ferry" filter="&quot;structure&quot; = &apos;ferry&apos;"/>
  </rules>
  <symbols>
   <symbol name="0" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="9">
     <Option type="Map"><Option type="QString" name="line_color" value="#000000"/><Option type="QString" name="line_width" value="0.57"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.57 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="1" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="8">
     <Option type="Map"><Option type="QString" name="line_color" value="#000000"/><Option type="QString" name="line_width" value="0.60"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.6 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="2" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="7">
     <Option type="Map"><Option type="QString" name="line_color" value="#000000"/><Option type="QString" name="line_width" value="0.27"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.27 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="3" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="6">
     <Option type="Map"><Option type="QString" name="line_color" value="#1c1c1c"/><Option type="QString" name="line_width" value="0.47"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.46799999999999997 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#1c1c1c&apos;, &apos;#1c1c1c&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="4" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="5">
     <Option type="Map"><Option type="QString" name="line_color" value="#303030"/><Option type="QString" name="line_width" value="0.34"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.336 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#303030&apos;, &apos;#303030&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="5" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="4">
     <Option type="Map"><Option type="QString" name="line_color" value="#4a4a4a"/><Option type="QString" name="line_width" value="0.22"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.216 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#4a4a4a&apos;, &apos;#4a4a4a&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="6" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="3">
     <Option type="Map"><Option type="QString" name="line_color" value="#9a9a9a"/><Option type="QString" name="line_width" value="0.12"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.12 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#9a9a9a&apos;, &apos;#9a9a9a&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="7" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="10">
     <Option type="Map"><Option type="QString" name="line_color" value="#1c1c1c"/><Option type="QString" name="line_width" value="1.40"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.12 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.216 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.336 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.46799999999999997 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.27 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(0.6 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.57 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END + 0.7"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="11">
     <Option type="Map"><Option type="QString" name="line_color" value="#ffffff"/><Option type="QString" name="line_width" value="0.70"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.12 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.216 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.336 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.46799999999999997 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.27 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(0.6 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.57 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN if(@map_scale &gt; 22000, &apos;#9a9a9a&apos;, &apos;#9a9a9a&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN if(@map_scale &gt; 22000, &apos;#4a4a4a&apos;, &apos;#4a4a4a&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#303030&apos;, &apos;#303030&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#1c1c1c&apos;, &apos;#1c1c1c&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN if(@map_scale &gt; 22000, &apos;#000000&apos;, &apos;#000000&apos;) END"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="8" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="line_color" value="#1c1c1c"/><Option type="QString" name="line_width" value="0.40"/><Option type="QString" name="line_style" value="dot"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="0.6 * CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.12 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.216 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.336 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.46799999999999997 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.27 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(0.6 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.57 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="9" type="line" alpha="1" clip_to_extent="1">
    <layer class="MarkerLine" enabled="1" pass="12">
     <Option type="Map"><Option type="QString" name="interval" value="18"/><Option type="QString" name="offset_along_line" value="3"/><Option type="QString" name="rotate" value="1"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    <symbol name="@marker" type="marker" alpha="1">
    <layer class="SimpleMarker" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="name" value="arrowhead"/><Option type="QString" name="color" value="#1c1c1c"/><Option type="QString" name="outline_color" value="#1c1c1c"/><Option type="QString" name="size" value="1.3"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    </symbol>
    </layer>
   </symbol>
   <symbol name="10" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="line_color" value="#70808c"/><Option type="QString" name="line_width" value="0.35"/><Option type="QString" name="line_style" value="dash"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <temporal enabled="1" mode="4" startExpression="make_datetime(2000, 1, 1, 0, 0, 0) + make_interval(days := coalesce(&quot;step&quot;, 0))" endExpression="make_datetime(2000, 1, 1, 0, 0, 0) + make_interval(days := coalesce(maximum(&quot;step&quot;) + 36500, 0))"/>
 <renderer-3d type="vector" layer="">
  <symbol type="line" material_type="simpleline">
   <data alt-clamping="absolute" alt-binding="vertex" height="1" extrusion-height="0" simple-lines="1" width="2"/>
   <material ambient="0,0,0,255"/>
  </symbol>
 </renderer-3d>
 <elevation clamping="Absolute" binding="Vertex" zoffset="0" zscale="1"/>
</qgis>
