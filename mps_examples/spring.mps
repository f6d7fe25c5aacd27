* Steer a mass on a spring toward 0 over 100 periods: velocity Y, position X
* and force U. Minimize half the sum of X(t)^2, subject to
*
*    VELt   Y(t+1) - Y(t) + 0.01 Y(t)^2 + 0.004 X(t) - 0.2 U(t) = 0
*    POSt   X(t+1) - X(t) - 0.2 Y(t) = 0
*
* The zeros under Y are the places of the sparse Jacobian. The functions are in
* spring.py. benchmarks/control_models.py writes the model for any horizon.
* The optimum is 1186.38205.
NAME          SPRING
ROWS
 E  VEL0
 E  VEL1
 E  VEL2
 E  VEL3
 E  VEL4
 E  VEL5
 E  VEL6
 E  VEL7
 E  VEL8
 E  VEL9
 E  VEL10
 E  VEL11
 E  VEL12
 E  VEL13
 E  VEL14
 E  VEL15
 E  VEL16
 E  VEL17
 E  VEL18
 E  VEL19
 E  VEL20
 E  VEL21
 E  VEL22
 E  VEL23
 E  VEL24
 E  VEL25
 E  VEL26
 E  VEL27
 E  VEL28
 E  VEL29
 E  VEL30
 E  VEL31
 E  VEL32
 E  VEL33
 E  VEL34
 E  VEL35
 E  VEL36
 E  VEL37
 E  VEL38
 E  VEL39
 E  VEL40
 E  VEL41
 E  VEL42
 E  VEL43
 E  VEL44
 E  VEL45
 E  VEL46
 E  VEL47
 E  VEL48
 E  VEL49
 E  VEL50
 E  VEL51
 E  VEL52
 E  VEL53
 E  VEL54
 E  VEL55
 E  VEL56
 E  VEL57
 E  VEL58
 E  VEL59
 E  VEL60
 E  VEL61
 E  VEL62
 E  VEL63
 E  VEL64
 E  VEL65
 E  VEL66
 E  VEL67
 E  VEL68
 E  VEL69
 E  VEL70
 E  VEL71
 E  VEL72
 E  VEL73
 E  VEL74
 E  VEL75
 E  VEL76
 E  VEL77
 E  VEL78
 E  VEL79
 E  VEL80
 E  VEL81
 E  VEL82
 E  VEL83
 E  VEL84
 E  VEL85
 E  VEL86
 E  VEL87
 E  VEL88
 E  VEL89
 E  VEL90
 E  VEL91
 E  VEL92
 E  VEL93
 E  VEL94
 E  VEL95
 E  VEL96
 E  VEL97
 E  VEL98
 E  VEL99
 E  POS0
 E  POS1
 E  POS2
 E  POS3
 E  POS4
 E  POS5
 E  POS6
 E  POS7
 E  POS8
 E  POS9
 E  POS10
 E  POS11
 E  POS12
 E  POS13
 E  POS14
 E  POS15
 E  POS16
 E  POS17
 E  POS18
 E  POS19
 E  POS20
 E  POS21
 E  POS22
 E  POS23
 E  POS24
 E  POS25
 E  POS26
 E  POS27
 E  POS28
 E  POS29
 E  POS30
 E  POS31
 E  POS32
 E  POS33
 E  POS34
 E  POS35
 E  POS36
 E  POS37
 E  POS38
 E  POS39
 E  POS40
 E  POS41
 E  POS42
 E  POS43
 E  POS44
 E  POS45
 E  POS46
 E  POS47
 E  POS48
 E  POS49
 E  POS50
 E  POS51
 E  POS52
 E  POS53
 E  POS54
 E  POS55
 E  POS56
 E  POS57
 E  POS58
 E  POS59
 E  POS60
 E  POS61
 E  POS62
 E  POS63
 E  POS64
 E  POS65
 E  POS66
 E  POS67
 E  POS68
 E  POS69
 E  POS70
 E  POS71
 E  POS72
 E  POS73
 E  POS74
 E  POS75
 E  POS76
 E  POS77
 E  POS78
 E  POS79
 E  POS80
 E  POS81
 E  POS82
 E  POS83
 E  POS84
 E  POS85
 E  POS86
 E  POS87
 E  POS88
 E  POS89
 E  POS90
 E  POS91
 E  POS92
 E  POS93
 E  POS94
 E  POS95
 E  POS96
 E  POS97
 E  POS98
 E  POS99
COLUMNS
    Y0        VEL0      0
    Y0        POS0      -0.2
    Y1        VEL0      0
    Y1        VEL1      0
    Y1        POS1      -0.2
    Y2        VEL1      0
    Y2        VEL2      0
    Y2        POS2      -0.2
    Y3        VEL2      0
    Y3        VEL3      0
    Y3        POS3      -0.2
    Y4        VEL3      0
    Y4        VEL4      0
    Y4        POS4      -0.2
    Y5        VEL4      0
    Y5        VEL5      0
    Y5        POS5      -0.2
    Y6        VEL5      0
    Y6        VEL6      0
    Y6        POS6      -0.2
    Y7        VEL6      0
    Y7        VEL7      0
    Y7        POS7      -0.2
    Y8        VEL7      0
    Y8        VEL8      0
    Y8        POS8      -0.2
    Y9        VEL8      0
    Y9        VEL9      0
    Y9        POS9      -0.2
    Y10       VEL9      0
    Y10       VEL10     0
    Y10       POS10     -0.2
    Y11       VEL10     0
    Y11       VEL11     0
    Y11       POS11     -0.2
    Y12       VEL11     0
    Y12       VEL12     0
    Y12       POS12     -0.2
    Y13       VEL12     0
    Y13       VEL13     0
    Y13       POS13     -0.2
    Y14       VEL13     0
    Y14       VEL14     0
    Y14       POS14     -0.2
    Y15       VEL14     0
    Y15       VEL15     0
    Y15       POS15     -0.2
    Y16       VEL15     0
    Y16       VEL16     0
    Y16       POS16     -0.2
    Y17       VEL16     0
    Y17       VEL17     0
    Y17       POS17     -0.2
    Y18       VEL17     0
    Y18       VEL18     0
    Y18       POS18     -0.2
    Y19       VEL18     0
    Y19       VEL19     0
    Y19       POS19     -0.2
    Y20       VEL19     0
    Y20       VEL20     0
    Y20       POS20     -0.2
    Y21       VEL20     0
    Y21       VEL21     0
    Y21       POS21     -0.2
    Y22       VEL21     0
    Y22       VEL22     0
    Y22       POS22     -0.2
    Y23       VEL22     0
    Y23       VEL23     0
    Y23       POS23     -0.2
    Y24       VEL23     0
    Y24       VEL24     0
    Y24       POS24     -0.2
    Y25       VEL24     0
    Y25       VEL25     0
    Y25       POS25     -0.2
    Y26       VEL25     0
    Y26       VEL26     0
    Y26       POS26     -0.2
    Y27       VEL26     0
    Y27       VEL27     0
    Y27       POS27     -0.2
    Y28       VEL27     0
    Y28       VEL28     0
    Y28       POS28     -0.2
    Y29       VEL28     0
    Y29       VEL29     0
    Y29       POS29     -0.2
    Y30       VEL29     0
    Y30       VEL30     0
    Y30       POS30     -0.2
    Y31       VEL30     0
    Y31       VEL31     0
    Y31       POS31     -0.2
    Y32       VEL31     0
    Y32       VEL32     0
    Y32       POS32     -0.2
    Y33       VEL32     0
    Y33       VEL33     0
    Y33       POS33     -0.2
    Y34       VEL33     0
    Y34       VEL34     0
    Y34       POS34     -0.2
    Y35       VEL34     0
    Y35       VEL35     0
    Y35       POS35     -0.2
    Y36       VEL35     0
    Y36       VEL36     0
    Y36       POS36     -0.2
    Y37       VEL36     0
    Y37       VEL37     0
    Y37       POS37     -0.2
    Y38       VEL37     0
    Y38       VEL38     0
    Y38       POS38     -0.2
    Y39       VEL38     0
    Y39       VEL39     0
    Y39       POS39     -0.2
    Y40       VEL39     0
    Y40       VEL40     0
    Y40       POS40     -0.2
    Y41       VEL40     0
    Y41       VEL41     0
    Y41       POS41     -0.2
    Y42       VEL41     0
    Y42       VEL42     0
    Y42       POS42     -0.2
    Y43       VEL42     0
    Y43       VEL43     0
    Y43       POS43     -0.2
    Y44       VEL43     0
    Y44       VEL44     0
    Y44       POS44     -0.2
    Y45       VEL44     0
    Y45       VEL45     0
    Y45       POS45     -0.2
    Y46       VEL45     0
    Y46       VEL46     0
    Y46       POS46     -0.2
    Y47       VEL46     0
    Y47       VEL47     0
    Y47       POS47     -0.2
    Y48       VEL47     0
    Y48       VEL48     0
    Y48       POS48     -0.2
    Y49       VEL48     0
    Y49       VEL49     0
    Y49       POS49     -0.2
    Y50       VEL49     0
    Y50       VEL50     0
    Y50       POS50     -0.2
    Y51       VEL50     0
    Y51       VEL51     0
    Y51       POS51     -0.2
    Y52       VEL51     0
    Y52       VEL52     0
    Y52       POS52     -0.2
    Y53       VEL52     0
    Y53       VEL53     0
    Y53       POS53     -0.2
    Y54       VEL53     0
    Y54       VEL54     0
    Y54       POS54     -0.2
    Y55       VEL54     0
    Y55       VEL55     0
    Y55       POS55     -0.2
    Y56       VEL55     0
    Y56       VEL56     0
    Y56       POS56     -0.2
    Y57       VEL56     0
    Y57       VEL57     0
    Y57       POS57     -0.2
    Y58       VEL57     0
    Y58       VEL58     0
    Y58       POS58     -0.2
    Y59       VEL58     0
    Y59       VEL59     0
    Y59       POS59     -0.2
    Y60       VEL59     0
    Y60       VEL60     0
    Y60       POS60     -0.2
    Y61       VEL60     0
    Y61       VEL61     0
    Y61       POS61     -0.2
    Y62       VEL61     0
    Y62       VEL62     0
    Y62       POS62     -0.2
    Y63       VEL62     0
    Y63       VEL63     0
    Y63       POS63     -0.2
    Y64       VEL63     0
    Y64       VEL64     0
    Y64       POS64     -0.2
    Y65       VEL64     0
    Y65       VEL65     0
    Y65       POS65     -0.2
    Y66       VEL65     0
    Y66       VEL66     0
    Y66       POS66     -0.2
    Y67       VEL66     0
    Y67       VEL67     0
    Y67       POS67     -0.2
    Y68       VEL67     0
    Y68       VEL68     0
    Y68       POS68     -0.2
    Y69       VEL68     0
    Y69       VEL69     0
    Y69       POS69     -0.2
    Y70       VEL69     0
    Y70       VEL70     0
    Y70       POS70     -0.2
    Y71       VEL70     0
    Y71       VEL71     0
    Y71       POS71     -0.2
    Y72       VEL71     0
    Y72       VEL72     0
    Y72       POS72     -0.2
    Y73       VEL72     0
    Y73       VEL73     0
    Y73       POS73     -0.2
    Y74       VEL73     0
    Y74       VEL74     0
    Y74       POS74     -0.2
    Y75       VEL74     0
    Y75       VEL75     0
    Y75       POS75     -0.2
    Y76       VEL75     0
    Y76       VEL76     0
    Y76       POS76     -0.2
    Y77       VEL76     0
    Y77       VEL77     0
    Y77       POS77     -0.2
    Y78       VEL77     0
    Y78       VEL78     0
    Y78       POS78     -0.2
    Y79       VEL78     0
    Y79       VEL79     0
    Y79       POS79     -0.2
    Y80       VEL79     0
    Y80       VEL80     0
    Y80       POS80     -0.2
    Y81       VEL80     0
    Y81       VEL81     0
    Y81       POS81     -0.2
    Y82       VEL81     0
    Y82       VEL82     0
    Y82       POS82     -0.2
    Y83       VEL82     0
    Y83       VEL83     0
    Y83       POS83     -0.2
    Y84       VEL83     0
    Y84       VEL84     0
    Y84       POS84     -0.2
    Y85       VEL84     0
    Y85       VEL85     0
    Y85       POS85     -0.2
    Y86       VEL85     0
    Y86       VEL86     0
    Y86       POS86     -0.2
    Y87       VEL86     0
    Y87       VEL87     0
    Y87       POS87     -0.2
    Y88       VEL87     0
    Y88       VEL88     0
    Y88       POS88     -0.2
    Y89       VEL88     0
    Y89       VEL89     0
    Y89       POS89     -0.2
    Y90       VEL89     0
    Y90       VEL90     0
    Y90       POS90     -0.2
    Y91       VEL90     0
    Y91       VEL91     0
    Y91       POS91     -0.2
    Y92       VEL91     0
    Y92       VEL92     0
    Y92       POS92     -0.2
    Y93       VEL92     0
    Y93       VEL93     0
    Y93       POS93     -0.2
    Y94       VEL93     0
    Y94       VEL94     0
    Y94       POS94     -0.2
    Y95       VEL94     0
    Y95       VEL95     0
    Y95       POS95     -0.2
    Y96       VEL95     0
    Y96       VEL96     0
    Y96       POS96     -0.2
    Y97       VEL96     0
    Y97       VEL97     0
    Y97       POS97     -0.2
    Y98       VEL97     0
    Y98       VEL98     0
    Y98       POS98     -0.2
    Y99       VEL98     0
    Y99       VEL99     0
    Y99       POS99     -0.2
    Y100      VEL99     0
    X0        VEL0      0.004
    X0        POS0      -1
    X1        POS0      1
    X1        VEL1      0.004
    X1        POS1      -1
    X2        POS1      1
    X2        VEL2      0.004
    X2        POS2      -1
    X3        POS2      1
    X3        VEL3      0.004
    X3        POS3      -1
    X4        POS3      1
    X4        VEL4      0.004
    X4        POS4      -1
    X5        POS4      1
    X5        VEL5      0.004
    X5        POS5      -1
    X6        POS5      1
    X6        VEL6      0.004
    X6        POS6      -1
    X7        POS6      1
    X7        VEL7      0.004
    X7        POS7      -1
    X8        POS7      1
    X8        VEL8      0.004
    X8        POS8      -1
    X9        POS8      1
    X9        VEL9      0.004
    X9        POS9      -1
    X10       POS9      1
    X10       VEL10     0.004
    X10       POS10     -1
    X11       POS10     1
    X11       VEL11     0.004
    X11       POS11     -1
    X12       POS11     1
    X12       VEL12     0.004
    X12       POS12     -1
    X13       POS12     1
    X13       VEL13     0.004
    X13       POS13     -1
    X14       POS13     1
    X14       VEL14     0.004
    X14       POS14     -1
    X15       POS14     1
    X15       VEL15     0.004
    X15       POS15     -1
    X16       POS15     1
    X16       VEL16     0.004
    X16       POS16     -1
    X17       POS16     1
    X17       VEL17     0.004
    X17       POS17     -1
    X18       POS17     1
    X18       VEL18     0.004
    X18       POS18     -1
    X19       POS18     1
    X19       VEL19     0.004
    X19       POS19     -1
    X20       POS19     1
    X20       VEL20     0.004
    X20       POS20     -1
    X21       POS20     1
    X21       VEL21     0.004
    X21       POS21     -1
    X22       POS21     1
    X22       VEL22     0.004
    X22       POS22     -1
    X23       POS22     1
    X23       VEL23     0.004
    X23       POS23     -1
    X24       POS23     1
    X24       VEL24     0.004
    X24       POS24     -1
    X25       POS24     1
    X25       VEL25     0.004
    X25       POS25     -1
    X26       POS25     1
    X26       VEL26     0.004
    X26       POS26     -1
    X27       POS26     1
    X27       VEL27     0.004
    X27       POS27     -1
    X28       POS27     1
    X28       VEL28     0.004
    X28       POS28     -1
    X29       POS28     1
    X29       VEL29     0.004
    X29       POS29     -1
    X30       POS29     1
    X30       VEL30     0.004
    X30       POS30     -1
    X31       POS30     1
    X31       VEL31     0.004
    X31       POS31     -1
    X32       POS31     1
    X32       VEL32     0.004
    X32       POS32     -1
    X33       POS32     1
    X33       VEL33     0.004
    X33       POS33     -1
    X34       POS33     1
    X34       VEL34     0.004
    X34       POS34     -1
    X35       POS34     1
    X35       VEL35     0.004
    X35       POS35     -1
    X36       POS35     1
    X36       VEL36     0.004
    X36       POS36     -1
    X37       POS36     1
    X37       VEL37     0.004
    X37       POS37     -1
    X38       POS37     1
    X38       VEL38     0.004
    X38       POS38     -1
    X39       POS38     1
    X39       VEL39     0.004
    X39       POS39     -1
    X40       POS39     1
    X40       VEL40     0.004
    X40       POS40     -1
    X41       POS40     1
    X41       VEL41     0.004
    X41       POS41     -1
    X42       POS41     1
    X42       VEL42     0.004
    X42       POS42     -1
    X43       POS42     1
    X43       VEL43     0.004
    X43       POS43     -1
    X44       POS43     1
    X44       VEL44     0.004
    X44       POS44     -1
    X45       POS44     1
    X45       VEL45     0.004
    X45       POS45     -1
    X46       POS45     1
    X46       VEL46     0.004
    X46       POS46     -1
    X47       POS46     1
    X47       VEL47     0.004
    X47       POS47     -1
    X48       POS47     1
    X48       VEL48     0.004
    X48       POS48     -1
    X49       POS48     1
    X49       VEL49     0.004
    X49       POS49     -1
    X50       POS49     1
    X50       VEL50     0.004
    X50       POS50     -1
    X51       POS50     1
    X51       VEL51     0.004
    X51       POS51     -1
    X52       POS51     1
    X52       VEL52     0.004
    X52       POS52     -1
    X53       POS52     1
    X53       VEL53     0.004
    X53       POS53     -1
    X54       POS53     1
    X54       VEL54     0.004
    X54       POS54     -1
    X55       POS54     1
    X55       VEL55     0.004
    X55       POS55     -1
    X56       POS55     1
    X56       VEL56     0.004
    X56       POS56     -1
    X57       POS56     1
    X57       VEL57     0.004
    X57       POS57     -1
    X58       POS57     1
    X58       VEL58     0.004
    X58       POS58     -1
    X59       POS58     1
    X59       VEL59     0.004
    X59       POS59     -1
    X60       POS59     1
    X60       VEL60     0.004
    X60       POS60     -1
    X61       POS60     1
    X61       VEL61     0.004
    X61       POS61     -1
    X62       POS61     1
    X62       VEL62     0.004
    X62       POS62     -1
    X63       POS62     1
    X63       VEL63     0.004
    X63       POS63     -1
    X64       POS63     1
    X64       VEL64     0.004
    X64       POS64     -1
    X65       POS64     1
    X65       VEL65     0.004
    X65       POS65     -1
    X66       POS65     1
    X66       VEL66     0.004
    X66       POS66     -1
    X67       POS66     1
    X67       VEL67     0.004
    X67       POS67     -1
    X68       POS67     1
    X68       VEL68     0.004
    X68       POS68     -1
    X69       POS68     1
    X69       VEL69     0.004
    X69       POS69     -1
    X70       POS69     1
    X70       VEL70     0.004
    X70       POS70     -1
    X71       POS70     1
    X71       VEL71     0.004
    X71       POS71     -1
    X72       POS71     1
    X72       VEL72     0.004
    X72       POS72     -1
    X73       POS72     1
    X73       VEL73     0.004
    X73       POS73     -1
    X74       POS73     1
    X74       VEL74     0.004
    X74       POS74     -1
    X75       POS74     1
    X75       VEL75     0.004
    X75       POS75     -1
    X76       POS75     1
    X76       VEL76     0.004
    X76       POS76     -1
    X77       POS76     1
    X77       VEL77     0.004
    X77       POS77     -1
    X78       POS77     1
    X78       VEL78     0.004
    X78       POS78     -1
    X79       POS78     1
    X79       VEL79     0.004
    X79       POS79     -1
    X80       POS79     1
    X80       VEL80     0.004
    X80       POS80     -1
    X81       POS80     1
    X81       VEL81     0.004
    X81       POS81     -1
    X82       POS81     1
    X82       VEL82     0.004
    X82       POS82     -1
    X83       POS82     1
    X83       VEL83     0.004
    X83       POS83     -1
    X84       POS83     1
    X84       VEL84     0.004
    X84       POS84     -1
    X85       POS84     1
    X85       VEL85     0.004
    X85       POS85     -1
    X86       POS85     1
    X86       VEL86     0.004
    X86       POS86     -1
    X87       POS86     1
    X87       VEL87     0.004
    X87       POS87     -1
    X88       POS87     1
    X88       VEL88     0.004
    X88       POS88     -1
    X89       POS88     1
    X89       VEL89     0.004
    X89       POS89     -1
    X90       POS89     1
    X90       VEL90     0.004
    X90       POS90     -1
    X91       POS90     1
    X91       VEL91     0.004
    X91       POS91     -1
    X92       POS91     1
    X92       VEL92     0.004
    X92       POS92     -1
    X93       POS92     1
    X93       VEL93     0.004
    X93       POS93     -1
    X94       POS93     1
    X94       VEL94     0.004
    X94       POS94     -1
    X95       POS94     1
    X95       VEL95     0.004
    X95       POS95     -1
    X96       POS95     1
    X96       VEL96     0.004
    X96       POS96     -1
    X97       POS96     1
    X97       VEL97     0.004
    X97       POS97     -1
    X98       POS97     1
    X98       VEL98     0.004
    X98       POS98     -1
    X99       POS98     1
    X99       VEL99     0.004
    X99       POS99     -1
    X100      POS99     1
    U0        VEL0      -0.2
    U1        VEL1      -0.2
    U2        VEL2      -0.2
    U3        VEL3      -0.2
    U4        VEL4      -0.2
    U5        VEL5      -0.2
    U6        VEL6      -0.2
    U7        VEL7      -0.2
    U8        VEL8      -0.2
    U9        VEL9      -0.2
    U10       VEL10     -0.2
    U11       VEL11     -0.2
    U12       VEL12     -0.2
    U13       VEL13     -0.2
    U14       VEL14     -0.2
    U15       VEL15     -0.2
    U16       VEL16     -0.2
    U17       VEL17     -0.2
    U18       VEL18     -0.2
    U19       VEL19     -0.2
    U20       VEL20     -0.2
    U21       VEL21     -0.2
    U22       VEL22     -0.2
    U23       VEL23     -0.2
    U24       VEL24     -0.2
    U25       VEL25     -0.2
    U26       VEL26     -0.2
    U27       VEL27     -0.2
    U28       VEL28     -0.2
    U29       VEL29     -0.2
    U30       VEL30     -0.2
    U31       VEL31     -0.2
    U32       VEL32     -0.2
    U33       VEL33     -0.2
    U34       VEL34     -0.2
    U35       VEL35     -0.2
    U36       VEL36     -0.2
    U37       VEL37     -0.2
    U38       VEL38     -0.2
    U39       VEL39     -0.2
    U40       VEL40     -0.2
    U41       VEL41     -0.2
    U42       VEL42     -0.2
    U43       VEL43     -0.2
    U44       VEL44     -0.2
    U45       VEL45     -0.2
    U46       VEL46     -0.2
    U47       VEL47     -0.2
    U48       VEL48     -0.2
    U49       VEL49     -0.2
    U50       VEL50     -0.2
    U51       VEL51     -0.2
    U52       VEL52     -0.2
    U53       VEL53     -0.2
    U54       VEL54     -0.2
    U55       VEL55     -0.2
    U56       VEL56     -0.2
    U57       VEL57     -0.2
    U58       VEL58     -0.2
    U59       VEL59     -0.2
    U60       VEL60     -0.2
    U61       VEL61     -0.2
    U62       VEL62     -0.2
    U63       VEL63     -0.2
    U64       VEL64     -0.2
    U65       VEL65     -0.2
    U66       VEL66     -0.2
    U67       VEL67     -0.2
    U68       VEL68     -0.2
    U69       VEL69     -0.2
    U70       VEL70     -0.2
    U71       VEL71     -0.2
    U72       VEL72     -0.2
    U73       VEL73     -0.2
    U74       VEL74     -0.2
    U75       VEL75     -0.2
    U76       VEL76     -0.2
    U77       VEL77     -0.2
    U78       VEL78     -0.2
    U79       VEL79     -0.2
    U80       VEL80     -0.2
    U81       VEL81     -0.2
    U82       VEL82     -0.2
    U83       VEL83     -0.2
    U84       VEL84     -0.2
    U85       VEL85     -0.2
    U86       VEL86     -0.2
    U87       VEL87     -0.2
    U88       VEL88     -0.2
    U89       VEL89     -0.2
    U90       VEL90     -0.2
    U91       VEL91     -0.2
    U92       VEL92     -0.2
    U93       VEL93     -0.2
    U94       VEL94     -0.2
    U95       VEL95     -0.2
    U96       VEL96     -0.2
    U97       VEL97     -0.2
    U98       VEL98     -0.2
    U99       VEL99     -0.2
RHS
BOUNDS
 FX BND       Y0        0
 FX BND       Y100      0
 LO BND       Y1        -1
 LO BND       Y2        -1
 LO BND       Y3        -1
 LO BND       Y4        -1
 LO BND       Y5        -1
 LO BND       Y6        -1
 LO BND       Y7        -1
 LO BND       Y8        -1
 LO BND       Y9        -1
 LO BND       Y10       -1
 LO BND       Y11       -1
 LO BND       Y12       -1
 LO BND       Y13       -1
 LO BND       Y14       -1
 LO BND       Y15       -1
 LO BND       Y16       -1
 LO BND       Y17       -1
 LO BND       Y18       -1
 LO BND       Y19       -1
 LO BND       Y20       -1
 LO BND       Y21       -1
 LO BND       Y22       -1
 LO BND       Y23       -1
 LO BND       Y24       -1
 LO BND       Y25       -1
 LO BND       Y26       -1
 LO BND       Y27       -1
 LO BND       Y28       -1
 LO BND       Y29       -1
 LO BND       Y30       -1
 LO BND       Y31       -1
 LO BND       Y32       -1
 LO BND       Y33       -1
 LO BND       Y34       -1
 LO BND       Y35       -1
 LO BND       Y36       -1
 LO BND       Y37       -1
 LO BND       Y38       -1
 LO BND       Y39       -1
 LO BND       Y40       -1
 LO BND       Y41       -1
 LO BND       Y42       -1
 LO BND       Y43       -1
 LO BND       Y44       -1
 LO BND       Y45       -1
 LO BND       Y46       -1
 LO BND       Y47       -1
 LO BND       Y48       -1
 LO BND       Y49       -1
 LO BND       Y50       -1
 LO BND       Y51       -1
 LO BND       Y52       -1
 LO BND       Y53       -1
 LO BND       Y54       -1
 LO BND       Y55       -1
 LO BND       Y56       -1
 LO BND       Y57       -1
 LO BND       Y58       -1
 LO BND       Y59       -1
 LO BND       Y60       -1
 LO BND       Y61       -1
 LO BND       Y62       -1
 LO BND       Y63       -1
 LO BND       Y64       -1
 LO BND       Y65       -1
 LO BND       Y66       -1
 LO BND       Y67       -1
 LO BND       Y68       -1
 LO BND       Y69       -1
 LO BND       Y70       -1
 LO BND       Y71       -1
 LO BND       Y72       -1
 LO BND       Y73       -1
 LO BND       Y74       -1
 LO BND       Y75       -1
 LO BND       Y76       -1
 LO BND       Y77       -1
 LO BND       Y78       -1
 LO BND       Y79       -1
 LO BND       Y80       -1
 LO BND       Y81       -1
 LO BND       Y82       -1
 LO BND       Y83       -1
 LO BND       Y84       -1
 LO BND       Y85       -1
 LO BND       Y86       -1
 LO BND       Y87       -1
 LO BND       Y88       -1
 LO BND       Y89       -1
 LO BND       Y90       -1
 LO BND       Y91       -1
 LO BND       Y92       -1
 LO BND       Y93       -1
 LO BND       Y94       -1
 LO BND       Y95       -1
 LO BND       Y96       -1
 LO BND       Y97       -1
 LO BND       Y98       -1
 LO BND       Y99       -1
 FX BND       X0        10
 FR BND       X1
 FR BND       X2
 FR BND       X3
 FR BND       X4
 FR BND       X5
 FR BND       X6
 FR BND       X7
 FR BND       X8
 FR BND       X9
 FR BND       X10
 FR BND       X11
 FR BND       X12
 FR BND       X13
 FR BND       X14
 FR BND       X15
 FR BND       X16
 FR BND       X17
 FR BND       X18
 FR BND       X19
 FR BND       X20
 FR BND       X21
 FR BND       X22
 FR BND       X23
 FR BND       X24
 FR BND       X25
 FR BND       X26
 FR BND       X27
 FR BND       X28
 FR BND       X29
 FR BND       X30
 FR BND       X31
 FR BND       X32
 FR BND       X33
 FR BND       X34
 FR BND       X35
 FR BND       X36
 FR BND       X37
 FR BND       X38
 FR BND       X39
 FR BND       X40
 FR BND       X41
 FR BND       X42
 FR BND       X43
 FR BND       X44
 FR BND       X45
 FR BND       X46
 FR BND       X47
 FR BND       X48
 FR BND       X49
 FR BND       X50
 FR BND       X51
 FR BND       X52
 FR BND       X53
 FR BND       X54
 FR BND       X55
 FR BND       X56
 FR BND       X57
 FR BND       X58
 FR BND       X59
 FR BND       X60
 FR BND       X61
 FR BND       X62
 FR BND       X63
 FR BND       X64
 FR BND       X65
 FR BND       X66
 FR BND       X67
 FR BND       X68
 FR BND       X69
 FR BND       X70
 FR BND       X71
 FR BND       X72
 FR BND       X73
 FR BND       X74
 FR BND       X75
 FR BND       X76
 FR BND       X77
 FR BND       X78
 FR BND       X79
 FR BND       X80
 FR BND       X81
 FR BND       X82
 FR BND       X83
 FR BND       X84
 FR BND       X85
 FR BND       X86
 FR BND       X87
 FR BND       X88
 FR BND       X89
 FR BND       X90
 FR BND       X91
 FR BND       X92
 FR BND       X93
 FR BND       X94
 FR BND       X95
 FR BND       X96
 FR BND       X97
 FR BND       X98
 FR BND       X99
 FR BND       X100
 LO BND       U0        -0.2
 UP BND       U0        0.2
 LO BND       U1        -0.2
 UP BND       U1        0.2
 LO BND       U2        -0.2
 UP BND       U2        0.2
 LO BND       U3        -0.2
 UP BND       U3        0.2
 LO BND       U4        -0.2
 UP BND       U4        0.2
 LO BND       U5        -0.2
 UP BND       U5        0.2
 LO BND       U6        -0.2
 UP BND       U6        0.2
 LO BND       U7        -0.2
 UP BND       U7        0.2
 LO BND       U8        -0.2
 UP BND       U8        0.2
 LO BND       U9        -0.2
 UP BND       U9        0.2
 LO BND       U10       -0.2
 UP BND       U10       0.2
 LO BND       U11       -0.2
 UP BND       U11       0.2
 LO BND       U12       -0.2
 UP BND       U12       0.2
 LO BND       U13       -0.2
 UP BND       U13       0.2
 LO BND       U14       -0.2
 UP BND       U14       0.2
 LO BND       U15       -0.2
 UP BND       U15       0.2
 LO BND       U16       -0.2
 UP BND       U16       0.2
 LO BND       U17       -0.2
 UP BND       U17       0.2
 LO BND       U18       -0.2
 UP BND       U18       0.2
 LO BND       U19       -0.2
 UP BND       U19       0.2
 LO BND       U20       -0.2
 UP BND       U20       0.2
 LO BND       U21       -0.2
 UP BND       U21       0.2
 LO BND       U22       -0.2
 UP BND       U22       0.2
 LO BND       U23       -0.2
 UP BND       U23       0.2
 LO BND       U24       -0.2
 UP BND       U24       0.2
 LO BND       U25       -0.2
 UP BND       U25       0.2
 LO BND       U26       -0.2
 UP BND       U26       0.2
 LO BND       U27       -0.2
 UP BND       U27       0.2
 LO BND       U28       -0.2
 UP BND       U28       0.2
 LO BND       U29       -0.2
 UP BND       U29       0.2
 LO BND       U30       -0.2
 UP BND       U30       0.2
 LO BND       U31       -0.2
 UP BND       U31       0.2
 LO BND       U32       -0.2
 UP BND       U32       0.2
 LO BND       U33       -0.2
 UP BND       U33       0.2
 LO BND       U34       -0.2
 UP BND       U34       0.2
 LO BND       U35       -0.2
 UP BND       U35       0.2
 LO BND       U36       -0.2
 UP BND       U36       0.2
 LO BND       U37       -0.2
 UP BND       U37       0.2
 LO BND       U38       -0.2
 UP BND       U38       0.2
 LO BND       U39       -0.2
 UP BND       U39       0.2
 LO BND       U40       -0.2
 UP BND       U40       0.2
 LO BND       U41       -0.2
 UP BND       U41       0.2
 LO BND       U42       -0.2
 UP BND       U42       0.2
 LO BND       U43       -0.2
 UP BND       U43       0.2
 LO BND       U44       -0.2
 UP BND       U44       0.2
 LO BND       U45       -0.2
 UP BND       U45       0.2
 LO BND       U46       -0.2
 UP BND       U46       0.2
 LO BND       U47       -0.2
 UP BND       U47       0.2
 LO BND       U48       -0.2
 UP BND       U48       0.2
 LO BND       U49       -0.2
 UP BND       U49       0.2
 LO BND       U50       -0.2
 UP BND       U50       0.2
 LO BND       U51       -0.2
 UP BND       U51       0.2
 LO BND       U52       -0.2
 UP BND       U52       0.2
 LO BND       U53       -0.2
 UP BND       U53       0.2
 LO BND       U54       -0.2
 UP BND       U54       0.2
 LO BND       U55       -0.2
 UP BND       U55       0.2
 LO BND       U56       -0.2
 UP BND       U56       0.2
 LO BND       U57       -0.2
 UP BND       U57       0.2
 LO BND       U58       -0.2
 UP BND       U58       0.2
 LO BND       U59       -0.2
 UP BND       U59       0.2
 LO BND       U60       -0.2
 UP BND       U60       0.2
 LO BND       U61       -0.2
 UP BND       U61       0.2
 LO BND       U62       -0.2
 UP BND       U62       0.2
 LO BND       U63       -0.2
 UP BND       U63       0.2
 LO BND       U64       -0.2
 UP BND       U64       0.2
 LO BND       U65       -0.2
 UP BND       U65       0.2
 LO BND       U66       -0.2
 UP BND       U66       0.2
 LO BND       U67       -0.2
 UP BND       U67       0.2
 LO BND       U68       -0.2
 UP BND       U68       0.2
 LO BND       U69       -0.2
 UP BND       U69       0.2
 LO BND       U70       -0.2
 UP BND       U70       0.2
 LO BND       U71       -0.2
 UP BND       U71       0.2
 LO BND       U72       -0.2
 UP BND       U72       0.2
 LO BND       U73       -0.2
 UP BND       U73       0.2
 LO BND       U74       -0.2
 UP BND       U74       0.2
 LO BND       U75       -0.2
 UP BND       U75       0.2
 LO BND       U76       -0.2
 UP BND       U76       0.2
 LO BND       U77       -0.2
 UP BND       U77       0.2
 LO BND       U78       -0.2
 UP BND       U78       0.2
 LO BND       U79       -0.2
 UP BND       U79       0.2
 LO BND       U80       -0.2
 UP BND       U80       0.2
 LO BND       U81       -0.2
 UP BND       U81       0.2
 LO BND       U82       -0.2
 UP BND       U82       0.2
 LO BND       U83       -0.2
 UP BND       U83       0.2
 LO BND       U84       -0.2
 UP BND       U84       0.2
 LO BND       U85       -0.2
 UP BND       U85       0.2
 LO BND       U86       -0.2
 UP BND       U86       0.2
 LO BND       U87       -0.2
 UP BND       U87       0.2
 LO BND       U88       -0.2
 UP BND       U88       0.2
 LO BND       U89       -0.2
 UP BND       U89       0.2
 LO BND       U90       -0.2
 UP BND       U90       0.2
 LO BND       U91       -0.2
 UP BND       U91       0.2
 LO BND       U92       -0.2
 UP BND       U92       0.2
 LO BND       U93       -0.2
 UP BND       U93       0.2
 LO BND       U94       -0.2
 UP BND       U94       0.2
 LO BND       U95       -0.2
 UP BND       U95       0.2
 LO BND       U96       -0.2
 UP BND       U96       0.2
 LO BND       U97       -0.2
 UP BND       U97       0.2
 LO BND       U98       -0.2
 UP BND       U98       0.2
 LO BND       U99       -0.2
 UP BND       U99       0.2
 LO INITIAL   Y1
 LO INITIAL   Y2
 LO INITIAL   Y3
 LO INITIAL   Y4
 LO INITIAL   Y5
 LO INITIAL   Y6
 LO INITIAL   Y7
 LO INITIAL   Y8
 LO INITIAL   Y9
 LO INITIAL   Y10
 LO INITIAL   Y11
 LO INITIAL   Y12
 LO INITIAL   Y13
 LO INITIAL   Y14
 LO INITIAL   Y15
 LO INITIAL   Y16
 LO INITIAL   Y17
 LO INITIAL   Y18
 LO INITIAL   Y19
 LO INITIAL   Y20
 LO INITIAL   Y21
 LO INITIAL   Y22
 LO INITIAL   Y23
 LO INITIAL   Y24
 LO INITIAL   Y25
 LO INITIAL   Y26
 LO INITIAL   Y27
 LO INITIAL   Y28
 LO INITIAL   Y29
 LO INITIAL   Y30
 LO INITIAL   Y31
 LO INITIAL   Y32
 LO INITIAL   Y33
 LO INITIAL   Y34
 LO INITIAL   Y35
 LO INITIAL   Y36
 LO INITIAL   Y37
 LO INITIAL   Y38
 LO INITIAL   Y39
 LO INITIAL   Y40
 LO INITIAL   Y41
 LO INITIAL   Y42
 LO INITIAL   Y43
 LO INITIAL   Y44
 LO INITIAL   Y45
 LO INITIAL   Y46
 LO INITIAL   Y47
 LO INITIAL   Y48
 LO INITIAL   Y49
 LO INITIAL   Y50
 LO INITIAL   Y51
 LO INITIAL   Y52
 LO INITIAL   Y53
 LO INITIAL   Y54
 LO INITIAL   Y55
 LO INITIAL   Y56
 LO INITIAL   Y57
 LO INITIAL   Y58
 LO INITIAL   Y59
 LO INITIAL   Y60
 LO INITIAL   Y61
 LO INITIAL   Y62
 LO INITIAL   Y63
 LO INITIAL   Y64
 LO INITIAL   Y65
 LO INITIAL   Y66
 LO INITIAL   Y67
 LO INITIAL   Y68
 LO INITIAL   Y69
 LO INITIAL   Y70
 LO INITIAL   Y71
 LO INITIAL   Y72
 LO INITIAL   Y73
 LO INITIAL   Y74
 LO INITIAL   Y75
 LO INITIAL   Y76
 LO INITIAL   Y77
 LO INITIAL   Y78
 LO INITIAL   Y79
 LO INITIAL   Y80
 LO INITIAL   Y81
 LO INITIAL   Y82
 LO INITIAL   Y83
 LO INITIAL   Y84
 LO INITIAL   Y85
 LO INITIAL   Y86
 LO INITIAL   Y87
 LO INITIAL   Y88
 LO INITIAL   Y89
 LO INITIAL   Y90
 LO INITIAL   Y91
 LO INITIAL   Y92
 LO INITIAL   Y93
 LO INITIAL   Y94
 LO INITIAL   Y95
 LO INITIAL   Y96
 LO INITIAL   Y97
 LO INITIAL   Y98
 LO INITIAL   Y99
ENDATA
