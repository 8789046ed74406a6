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
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#63285a"/><Option type="QString" name="line_width" value="1.27"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.95 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="9">
     <Option type="Map"><Option type="QString" name="line_color" value="#b565a7"/><Option type="QString" name="line_width" value="0.95"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.95 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#8e3a82&apos;, &apos;#b565a7&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="1" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#9c3a2a"/><Option type="QString" name="line_width" value="1.32"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(1 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="8">
     <Option type="Map"><Option type="QString" name="line_color" value="#e8735c"/><Option type="QString" name="line_width" value="1.00"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(1 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#c8402d&apos;, &apos;#e8735c&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="2" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#63285a"/><Option type="QString" name="line_width" value="0.77"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.45 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="7">
     <Option type="Map"><Option type="QString" name="line_color" value="#b565a7"/><Option type="QString" name="line_width" value="0.45"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.45 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#8e3a82&apos;, &apos;#b565a7&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="3" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#a67c2b"/><Option type="QString" name="line_width" value="1.10"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.78 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="6">
     <Option type="Map"><Option type="QString" name="line_color" value="#fbcb6b"/><Option type="QString" name="line_width" value="0.78"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.78 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#d98a1f&apos;, &apos;#fbcb6b&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="4" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#9b8f5a"/><Option type="QString" name="line_width" value="0.88"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.56 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="5">
     <Option type="Map"><Option type="QString" name="line_color" value="#fff7c2"/><Option type="QString" name="line_width" value="0.56"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.56 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#7d6f52&apos;, &apos;#fff7c2&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="5" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="2">
     <Option type="Map"><Option type="QString" name="line_color" value="#7b7263"/><Option type="QString" name="line_width" value="0.68"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.36 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) + 0.32"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="enabled"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="@map_scale &lt;= 22000"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="4">
     <Option type="Map"><Option type="QString" name="line_color" value="#ffffff"/><Option type="QString" name="line_width" value="0.36"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.36 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#8a8174&apos;, &apos;#ffffff&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="6" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="3">
     <Option type="Map"><Option type="QString" name="line_color" value="#a08d72"/><Option type="QString" name="line_width" value="0.20"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="max(0.2 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale)"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="if(@map_scale &gt; 22000, &apos;#b5a894&apos;, &apos;#a08d72&apos;)"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="7" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="10">
     <Option type="Map"><Option type="QString" name="line_color" value="#2f2b28"/><Option type="QString" name="line_width" value="1.40"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.2 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.36 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.56 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.78 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.45 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(1 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.95 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END + 0.7"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="11">
     <Option type="Map"><Option type="QString" name="line_color" value="#ffffff"/><Option type="QString" name="line_width" value="0.70"/><Option type="QString" name="line_style" value="solid"/><Option type="QString" name="capstyle" value="round"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.2 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.36 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.56 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.78 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.45 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(1 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.95 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END"/><Option type="int" name="type" value="3"/></Option>
      <Option type="Map" name="outlineColor"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN if(@map_scale &gt; 22000, &apos;#b5a894&apos;, &apos;#a08d72&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN if(@map_scale &gt; 22000, &apos;#8a8174&apos;, &apos;#ffffff&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#7d6f52&apos;, &apos;#fff7c2&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#d98a1f&apos;, &apos;#fbcb6b&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#8e3a82&apos;, &apos;#b565a7&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN if(@map_scale &gt; 22000, &apos;#c8402d&apos;, &apos;#e8735c&apos;) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN if(@map_scale &gt; 22000, &apos;#8e3a82&apos;, &apos;#b565a7&apos;) END"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="8" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="line_color" value="#2f2b28"/><Option type="QString" name="line_width" value="0.40"/><Option type="QString" name="line_style" value="dot"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties">
      <Option type="Map" name="outlineWidth"><Option type="bool" name="active" value="true"/><Option type="QString" name="expression" value="0.6 * CASE WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;service&apos;, &apos;track&apos;, &apos;cycleway&apos;, &apos;footway&apos;, &apos;path&apos;) THEN max(0.2 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;unclassified&apos;, &apos;residential&apos;, &apos;living_street&apos;) THEN max(0.36 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;tertiary&apos;, &apos;tertiary_link&apos;) THEN max(0.56 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;secondary&apos;, &apos;secondary_link&apos;) THEN max(0.78 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway_link&apos;) THEN max(0.45 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;trunk&apos;, &apos;trunk_link&apos;, &apos;primary&apos;, &apos;primary_link&apos;) THEN max(1 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) WHEN coalesce(&quot;highway&quot;, &apos;residential&apos;) IN (&apos;motorway&apos;) THEN max(0.95 * clamp(0.4, (25000 / @map_scale) ^ 0.35, 1.8), 1000 * coalesce(&quot;width_m&quot;, 6) / @map_scale) END"/><Option type="int" name="type" value="3"/></Option></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
   <symbol name="9" type="line" alpha="1" clip_to_extent="1">
    <layer class="MarkerLine" enabled="1" pass="12">
     <Option type="Map"><Option type="QString" name="interval" value="18"/><Option type="QString" name="offset_along_line" value="3"/><Option type="QString" name="rotate" value="1"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    <symbol name="@marker" type="marker" alpha="1">
    <layer class="SimpleMarker" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="name" value="arrowhead"/><Option type="QString" name="color" value="#2f2b28"/><Option type="QString" name="outline_color" value="#2f2b28"/><Option type="QString" name="size" value="1.3"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
    </symbol>
    </layer>
   </symbol>
   <symbol name="10" type="line" alpha="1" clip_to_extent="1">
    <layer class="SimpleLine" enabled="1" pass="0">
     <Option type="Map"><Option type="QString" name="line_color" value="#3f72a8"/><Option type="QString" name="line_width" value="0.35"/><Option type="QString" name="line_style" value="dash"/><Option type="QString" name="capstyle" value="flat"/><Option type="QString" name="joinstyle" value="round"/></Option>
     <data_defined_properties><Option type="Map"><Option type="Map" name="properties"></Option><Option type="QString" name="type" value="collection"/></Option></data_defined_properties>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <temporal enabled="1" mode="4" startExpression="make_datetime(2000, 1, 1, 0, 0, 0) + make_interval(days := coalesce(&quot;step&quot;, 0))" endExpression="make_datetime(2000, 1, 1, 0, 0, 0) + make_interval(days := coalesce(maximum(&quot;step&quot;) + 36500, 0))"/>
 <renderer-3d type="vector" layer="">
  <symbol type="line" material_type="simpleline">
   <data alt-clamping="absolute" alt-binding="vertex" height="1" extrusion-height="0" simple-lines="1" width="2"/>
   <material ambient="200,64,45,255"/>
  </symbol>
 </renderer-3d>
 <elevation clamping="Absolute" binding="Vertex" zoffset="0" zscale="1"/>
</qgis>
