<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology|Symbology3D|Labeling|Temporal|Elevation" labelsEnabled="0">
 <pipe>
  <provider><resampling enabled="true" zoomedInResamplingMethod="cubic" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/></provider>
  <rasterrenderer type="hillshade" band="1" azimuth="315" angle="50" zfactor="1" multidirection="0" opacity="0.25"/>
  <brightnesscontrast brightness="50" contrast="0" gamma="1"/>
  <resamplingStage>provider</resamplingStage>
 </pipe>
 <blendMode>6</blendMode>
</qgis>
