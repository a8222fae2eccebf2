<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job. These rules hold the habits that a formatter cannot. -->
<module name="Checker">
  <module name="FileLength"><property name="max" value="500"/></module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="OneTopLevelClass"/>
    <module name="EqualsHashCode"/>
    <module name="StringLiteralEquality"/>
    <module name="FallThrough"/>
    <module name="EmptyCatchBlock"/>
    <module name="ModifierOrder"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
    <module name="MethodLength"><property name="max" value="70"/></module>
    <module name="NestedIfDepth"><property name="max" value="2"/></module>
    <module name="TypeName">
      <property name="format" value="^(?!.*(Impl|Manager|Helper|Utils?)$)[A-Z][a-zA-Z0-9]*$"/>
      <message key="name.invalidPattern" value="Name ''{0}'' after what it is on the plant floor or in the protocol."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="testsDoNotSleep"/>
      <property name="format" value="\.sleep\(|parkNanos\("/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="A test waits for a condition or moves a clock; it does not sleep."/>
    </module>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="testsDoNotSleep"/>
    <property name="files" value="[\\/]src[\\/]main[\\/]"/>
  </module>
</module>
