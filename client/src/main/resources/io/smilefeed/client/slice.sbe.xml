<?xml version="1.0" encoding="UTF-8"?>
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="io.smilefeed.client.sbe" id="21318" version="0"
    byteOrder="littleEndian" description="A Smilefeed slice. Each Kafka record holds one header and one SliceFrame.">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint32" maxValue="1073741824"/>
    </composite>
    <composite name="utf8">
      <type name="length" primitiveType="uint32" maxValue="1073741824"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <enum name="SliceStatus" encodingType="uint8">
      <validValue name="OK">0</validValue>
      <validValue name="PARTIAL">1</validValue>
      <validValue name="STALE">2</validValue>
      <validValue name="FAILED">3</validValue>
    </enum>
    <enum name="Place" encodingType="uint8">
      <validValue name="VALUES" description="A scalar, as a column of one row">0</validValue>
      <validValue name="TABLE">1</validValue>
    </enum>
  </types>

  <sbe:message name="SliceFrame" id="1">
    <field name="format" id="1" type="uint8" description="1, until a change that an older reader would misread"/>
    <field name="status" id="2" type="SliceStatus"/>
    <field name="asOf" id="3" type="int32" description="The valuation date, in days since 1970-01-01"/>
    <field name="version" id="4" type="int64" description="The offset of the last quote taken in"/>
    <field name="remaining" id="5" type="int32" description="How many messages of the cycle follow on this topic"/>
    <group name="notes" id="10">
      <data name="text" id="11" type="utf8"/>
    </group>
    <group name="columns" id="20" description="At most one of a column's three groups has entries">
      <field name="place" id="21" type="Place"/>
      <group name="numbers" id="22">
        <field name="number" id="23" type="double" description="NaN where the number does not exist"/>
      </group>
      <group name="flags" id="24">
        <field name="flag" id="25" type="uint8" description="0 or 1"/>
      </group>
      <group name="texts" id="26">
        <data name="text" id="27" type="utf8"/>
      </group>
      <data name="name" id="28" type="utf8"/>
    </group>
    <data name="market" id="30" type="utf8"/>
    <data name="surface" id="31" type="utf8"/>
    <data name="slice" id="32" type="utf8"/>
    <data name="lane" id="33" type="utf8"/>
  </sbe:message>
</sbe:messageSchema>
