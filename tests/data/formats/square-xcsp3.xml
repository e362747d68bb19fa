<!-- solutions: 2 -->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[3][3]"> 1..3 </array>
    <array id="spare" size="[3]">
      <domain for="spare[0]"> 0 1 </domain> <domain for="others"> 5 </domain>
    </array>
    <var id="p" type="symbolic"> été hiver </var>
    <var id="q" type="symbolic" as="p"/>
  </variables>
  <constraints>
    <allDifferent><matrix> x[][] </matrix></allDifferent>
    <block class="clues">
      <ordered><list> x[0][] </list><operator> lt </operator></ordered>
      <instantiation><list> p spare[0] </list><values> été 1 </values></instantiation>
    </block>
    <allEqual> p q </allEqual>
    <group>
      <sum><list> %... </list><coeffs> 2x3 </coeffs><condition> (eq,%0) </condition></sum>
      <args> 12 x[][0] </args>
      <args> 12 x[1][0..2] </args>
    </group>
    <extension><list> x[1][1] x[2][2] </list><conflicts> (2,*)(9,9) </conflicts></extension>
    <intension> imp(eq(q,hiver), gt(x[0][0],1)) </intension>
  </constraints>
</instance>
