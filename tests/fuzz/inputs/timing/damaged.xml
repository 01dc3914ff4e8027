<animate id="a" attributeName="x" values="0;;1e999;x" keyTimes="0;1;.5" dur="-1" begin="a.end;b."/>
<animate attributeName="width" values="1;1e999" keySplines="2 0" calcMode="spline" dur="1e999"/>
<animate href="#p" attributeName="d" values="M0 0L;M0 0A1 1 0 2;Z" dur="1:1:1:1" min="9" max="1"/>
<animateTransform attributeName="transform" type="spin" by="(" repeatCount="-1" end="nobody.end"/>
<animateTransform attributeName="transform" type="scale" by="1e-320" dur="1e-9" accumulate="sum"
  repeatCount="1e308"/>
<animateMotion dur="1" keyPoints="9;-9" keyTimes="0;1" rotate="1e999"><mpath href="#a"/></animateMotion>
<animateMotion dur="1" path="M0 0" keyPoints="1e999;0" keyTimes="0;1" rotate="auto" fill="freeze"/>
<set href="#nobody" attributeName="fill" begin="a.repeat(1e999)-1e999h"/>
<style>@keyframes k { 120%, from { scale: ( } 50% { fill: 7; rotate: 1e999turn }
  rect { animation: k 1e999s steps(0) -1e999s 1e999 }</style>
