\ A small blend
Maximize
 profit: 1.5 bread + 2500.5 éclair + 4 - [ 2 bread ^ 2 - bread * éclair ] / 2
Subject To
 oven: 2 bread <= 12.5
 crème: éclair >= 0.5
 mix: -2 <= bread - éclair <= 0
Bounds
 bread <= 4
 éclair free
End
